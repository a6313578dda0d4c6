import fs from 'node:fs'
import { exists, relativePath } from '../support/files/paths.ts'
import { toProblem } from '../support/problem.ts'
import type { ProgramInput } from '../support/programs/machine-errors.ts'
import type { RunResult, StagedJob, TestOutcome } from '../engine/runner.ts'
import type { Exercise, ExerciseFiles } from '../track/exercise.ts'

/** File contents, by path relative to the exercise's folder. */
type FileContents<Absent = never> = Record<string, string | Buffer | Absent>

/** One run of an exercise's tests. */
export interface RunJob {
  exercise: Exercise
  files: ExerciseFiles
  against: StagedJob['against']
  /** Replaces the text of the first test file. */
  suite?: string
  /** Replaces files of the exercise with another version of them. `null` removes a file. */
  overlay?: FileContents<null>
  /** With `against: 'solution'`: the files that replace the stub and the example solution. */
  solution?: FileContents
  /** Run the optional tests too. */
  withOptional?: boolean
}

export interface RunOptions {
  /** The time limit for one job, in seconds. Default: the track's setting. */
  timeout?: number
  onProgress?(done: number, total: number, job: RunJob): void
}

/** The name of the single test that is reported when a run has only an exit code. */
export const WHOLE_SUITE = 'the whole suite'
export const MAX_OUTPUT = 16 * 1024 * 1024

/** The result of a job whose files could not be copied. */
export function stagingFailure(root: string, error: unknown): RunResult {
  const { file, message, hint = '' } = toProblem(error)
  const location = file ? `${relativePath(root, file)}: ` : ''
  return { tests: [], fault: `${location}${message} ${hint}`.trim(), wasNotCopied: true }
}

/**
 * The job's source code. It is compared with a failed run's output, so that text printed by the
 * code itself is not mistaken for a problem with the machine.
 */
export function workOf({
  slug,
  tests,
  solution,
}: Pick<StagedJob, 'slug' | 'tests' | 'solution'>): ProgramInput {
  const read = (file: string): string => (exists(file) ? fs.readFileSync(file, 'utf8') : '')
  return { exercise: slug, sources: () => [...tests, ...solution].map(read) }
}

export function withStatus({ tests }: RunResult, status: TestOutcome['status']): TestOutcome[] {
  return tests.filter((test) => test.status === status)
}

/** A run passes only if it finished, passed at least one test, and failed none. */
export function hasPassed(result: RunResult): boolean {
  return (
    result.fault === undefined &&
    withStatus(result, 'passed').length > 0 &&
    withStatus(result, 'failed').length === 0
  )
}
