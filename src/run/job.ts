import type { Exercise, ExerciseFiles } from '../track/exercise.ts'

/** One run of an exercise's tests. */
export interface RunJob {
  exercise: Exercise
  files: ExerciseFiles
  against: 'example' | 'stub'
  /** Stands in for the first test file. */
  suite?: string
}

export interface TestOutcome {
  /** Its groups and its title, joined by ` -> `. */
  name: string
  status: 'passed' | 'failed' | 'skipped'
  message?: string
  expected?: string
  actual?: string
}

export interface RunResult {
  tests: TestOutcome[]
  /** What kept the run from finishing: a crash, the time limit, or a file that does not load. */
  fault?: string
  /** The runner printed no TAP, so `tests` is one entry that stands for its exit code. */
  isOpaque?: boolean
}

export interface RunOptions {
  /** Seconds that one job may take; by default, the track's setting. */
  timeout?: number
  onProgress?(done: number, total: number, job: RunJob): void
}

/** A job's temporary copy, ready to run. */
export interface StagedJob {
  folder: string
  /** Absolute paths. */
  tests: string[]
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
