import type { RunResult, TestOutcome } from '../engine/runner.ts'
import type { Exercise, ExerciseFiles } from '../track/exercise.ts'

/** One run of an exercise's tests. */
export interface RunJob {
  exercise: Exercise
  files: ExerciseFiles
  against: 'example' | 'stub'
  /** Stands in for the first test file. */
  suite?: string
}

export interface RunOptions {
  /** Seconds that one job may take; by default, the track's setting. */
  timeout?: number
  onProgress?(done: number, total: number, job: RunJob): void
}

export function withStatus({ tests }: RunResult, status: TestOutcome['status']): TestOutcome[] {
  return tests.filter((test) => test.status === status)
}

/** A run passes only if it finished, ran some test, and failed none. */
export function hasPassed(result: RunResult): boolean {
  return (
    result.fault === undefined &&
    withStatus(result, 'passed').length > 0 &&
    withStatus(result, 'failed').length === 0
  )
}
