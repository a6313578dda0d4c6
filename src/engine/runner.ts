// What a target's runner is given, and what it must report.

export interface TestOutcome {
  /** The test's groups and title, joined by ` -> `. */
  name: string
  status: 'passed' | 'failed' | 'skipped'
  message?: string
  expected?: string
  actual?: string
  /**
   * The line on which the test is defined. It shows which of two tests with the same name has run.
   */
  line?: number
  seconds?: number
}

/** One error from a compiler, or from an interpreter that cannot parse a file. */
export interface CompileError {
  /** Relative to the exercise's folder, with forward slashes. */
  file: string
  line?: number
  message: string
}

export interface RunResult {
  tests: TestOutcome[]
  /** Why the run did not finish: a crash, the time limit, or a file that does not load. */
  fault?: string
  /** Set together with `fault` if the build or the tests were stopped at their time limit. */
  timedOut?: boolean
  /**
   * Set together with `fault` if the code does not compile. It is empty if no error has a location.
   */
  compileErrors?: CompileError[]
  /** Set together with `fault` if a tool or library is missing. It says what to install. */
  install?: string
  /** Set together with `fault` if the exercise could not be copied, so that nothing ran. */
  wasNotCopied?: boolean
  /** A warning about something that the run could not check, although it finished. */
  caveat?: string
  /** The time that the tests took, without the build. */
  seconds?: number
  /**
   * True if the runner printed no TAP. `tests` then has one entry, which represents the exit code.
   */
  isOpaque?: boolean
  /** The whole output of the track's test script, if it failed. */
  output?: string
}

/** A job's temporary copy, ready to run. All paths are absolute. */
export interface StagedJob {
  slug: string
  folder: string
  tests: string[]
  /** The solution's files, including any that the example solution adds. */
  solution: string[]
  /** Which code the solution's files contain. */
  against: 'example' | 'stub' | 'solution'
  /** True if the optional tests should run too. */
  withOptional: boolean
}

/**
 * A program and its arguments, which runs in the job's folder. The arguments `{tests}` and
 * `{solution}` are replaced by those files. `{cache}`, also inside an argument, is replaced by a
 * folder that jobs reuse, but never at the same time.
 */
export type Command = readonly string[] | ((job: StagedJob) => readonly string[])

/** The tests that a runner has reported. */
export interface TestReport {
  tests: TestOutcome[]
  /** False if the runner stopped before its last test. */
  isComplete: boolean
  /** Becomes a warning. In TAP, it is a line that starts with `# warning:`. */
  caveat?: string
}

/** A runner that is described by its commands. A run that reports no test counts as failed. */
export interface CommandRunner {
  /** Runs first. If it fails, the outcome is "does not compile". */
  build?: Command
  /** In seconds. Default: 300. */
  buildTimeout?: number
  command: Command
  /** Environment variables for both commands. A value may contain `{cache}`. */
  env?: Record<string, string>
  /**
   * Where to find the results: TAP on the standard output (the default), JUnit XML in a file or
   * folder inside the job's folder, or any format that a function parses from the output.
   */
  report?: 'tap' | { junit: string } | ((stdout: string, job: StagedJob) => TestReport)
  /**
   * Finds the compiler's errors in the output of a failed build, or of a run that reported no test.
   * A pattern has the groups `file`, `line` and `message`. Default, for a build: `file:line: message`.
   */
  compileErrors?: RegExp | ((output: string, job: StagedJob) => CompileError[])
  /**
   * Says what to install, if the output of a failed build or run shows that something is missing.
   */
  missing?(output: string, job: StagedJob): string | undefined
}

export interface RunContext {
  /** The track's folder. */
  root: string
  /** The temporary folder that contains every job. A runner may keep shared files in it. */
  scratch: string
  /** In seconds, for one job. */
  timeout: number
  /**
   * True if several jobs may run in one process. That is quicker, but one job can affect the next.
   */
  mayShare?: boolean
  /** Tells the progress line that a job is done. */
  onDone(index: number): void
  /** Runs some of the jobs with a `CommandRunner`, several at once, and calls `onDone` for them. */
  run(runner: CommandRunner, jobs: readonly StagedJob[]): Promise<RunResult[]>
}

/**
 * Runs all jobs, and returns a result for each. It gets them all at once, so it can share work
 * between them.
 */
export type Runner = (context: RunContext, jobs: readonly StagedJob[]) => Promise<RunResult[]>

/**
 * A plain command gets the test files as its last arguments. It prints TAP, or only sets its exit
 * code.
 */
export type AnyRunner = Runner | CommandRunner | readonly string[]
