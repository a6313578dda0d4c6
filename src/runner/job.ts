import fs from 'node:fs'
import { exists, relativePath } from '../support/files/paths.ts'
import { toProblem } from '../support/problem.ts'
import type { Work } from '../support/programs/complaints.ts'
import type { RunResult, StagedJob, TestOutcome } from '../engine/runner.ts'
import type { Exercise, ExerciseFiles } from '../track/exercise.ts'

/** By path from the exercise's folder. */
type FileContents<Absent = never> = Record<string, string | Buffer | Absent>

/** One run of an exercise's tests. */
export interface RunJob {
  exercise: Exercise
  files: ExerciseFiles
  against: StagedJob['against']
  /** Stands in for the first test file. */
  suite?: string
  /** Stands in for the exercise's files, as another version has them. `null` removes one. */
  overlay?: FileContents<null>
  /** With `against: 'solution'`: the files that take the place of the stub and the example. */
  solution?: FileContents
  /** Run the optional tests too. */
  withOptional?: boolean
}

export interface RunOptions {
  /** Seconds that one job may take; by default, the track's setting. */
  timeout?: number
  onProgress?(done: number, total: number, job: RunJob): void
}

/** The name of the one test that stands for an exit code. */
export const WHOLE_SUITE = 'the whole suite'
export const MAX_OUTPUT = 16 * 1024 * 1024

/** The result of a job whose copy could not be made. */
export function notStaged(root: string, error: unknown): RunResult {
  const { file, message, hint = '' } = toProblem(error)
  const place = file ? `${relativePath(root, file)}: ` : ''
  return { tests: [], fault: `${place}${message} ${hint}`.trim(), wasNotCopied: true }
}

/** What a failed run's output is compared with, to tell a fault of the machine from its own words. */
export function workOf({
  slug,
  tests,
  solution,
}: Pick<StagedJob, 'slug' | 'tests' | 'solution'>): Work {
  const read = (file: string): string => (exists(file) ? fs.readFileSync(file, 'utf8') : '')
  return { exercise: slug, sources: () => [...tests, ...solution].map(read) }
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
