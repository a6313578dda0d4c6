// What a target's runner is given, and what it must report.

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

/** A job's temporary copy, ready to run. */
export interface StagedJob {
  folder: string
  /** Absolute paths. */
  tests: string[]
}

export interface RunContext {
  /** The track's folder. */
  root: string
  /** The temporary folder that holds every job. */
  scratch: string
  /** In seconds, for one job. */
  timeout: number
  /** Jobs may follow each other in one process: quicker, but one can disturb the next. */
  mayShare?: boolean
  onDone(index: number): void
}

/** Runs all jobs, and gives a result for each. */
export type Runner = (context: RunContext, jobs: readonly StagedJob[]) => Promise<RunResult[]>
