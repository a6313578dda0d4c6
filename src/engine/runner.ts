// What a target's runner is given, and what it must report.

export interface TestOutcome {
  /** Its groups and its title, joined by ` -> `. */
  name: string
  status: 'passed' | 'failed' | 'skipped'
  message?: string
  expected?: string
  actual?: string
  /** Where in its file the test is defined. By it, a test is told from a namesake that hides it. */
  line?: number
  seconds?: number
}

/** One complaint of a compiler, or of an interpreter that cannot parse a file. */
export interface CompileError {
  /** From the exercise's folder, with forward slashes. */
  file: string
  line?: number
  message: string
}

export interface RunResult {
  tests: TestOutcome[]
  /** What kept the run from finishing: a crash, the time limit, or a file that does not load. */
  fault?: string
  /** Set, beside `fault`, if the build or the tests were stopped at their time limit. */
  timedOut?: boolean
  /** Set, beside `fault`, if the code does not compile. It is empty if no message has a place. */
  compileErrors?: CompileError[]
  /** Set, beside `fault`, if a tool or library is missing: it says what to install. */
  install?: string
  /** Set, beside `fault`, if the exercise's copy could not be made, so that nothing ran. */
  wasNotCopied?: boolean
  /** What the run could not cover, though it finished. */
  caveat?: string
  /** The time that the tests took, without the build. */
  seconds?: number
  /** The runner printed no TAP, so `tests` is one entry that stands for its exit code. */
  isOpaque?: boolean
  /** All that the track's own script printed, if it failed. */
  output?: string
}

/** A job's temporary copy, ready to run. All paths are absolute. */
export interface StagedJob {
  slug: string
  folder: string
  tests: string[]
  /** The solution's files, with those that the example adds. */
  solution: string[]
  /** Whose code is in them. */
  against: 'example' | 'stub' | 'solution'
  /** The optional tests are to run too. */
  withOptional: boolean
}

/**
 * A program and its arguments. It starts in the job's folder. The words `{tests}` and `{solution}`
 * stand for those files. `{cache}`, also inside a word, is a folder that jobs use one after
 * another, and never two at once.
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

/** A runner that is described, not programmed. One that reports no test has failed. */
export interface CommandRunner {
  /** Runs first. If it fails, the outcome is "does not compile". */
  build?: Command
  /** In seconds. Default: 300. */
  buildTimeout?: number
  command: Command
  /** For both commands. A value may hold `{cache}`. */
  env?: Record<string, string>
  /**
   * Where the results are: TAP on the standard output, which is the default; JUnit XML in a file,
   * or a folder of files, in the job's folder; or any format that a function reads from the output.
   */
  report?: 'tap' | { junit: string } | ((stdout: string, job: StagedJob) => TestReport)
  /**
   * Finds the compiler's errors in the output of a failed build, or of a run that reported no test.
   * A pattern has the groups `file`, `line` and `message`. Default, for a build: `file:line: message`.
   */
  compileErrors?: RegExp | ((output: string, job: StagedJob) => CompileError[])
  /** Says what to install, if the output of a failed build or run shows that something is missing. */
  missing?(output: string, job: StagedJob): string | undefined
}

export interface RunContext {
  /** The track's folder. */
  root: string
  /** The temporary folder that holds every job. A runner may keep what they share in it. */
  scratch: string
  /** In seconds, for one job. */
  timeout: number
  /** Jobs may follow each other in one process: quicker, but one can disturb the next. */
  mayShare?: boolean
  /** Tells the progress line that a job is done. */
  onDone(index: number): void
  /** Runs some of the jobs by a description, several at once, and calls `onDone` for them. */
  run(runner: CommandRunner, jobs: readonly StagedJob[]): Promise<RunResult[]>
}

/** Runs all jobs, and gives a result for each. It sees them together, so it can share work. */
export type Runner = (context: RunContext, jobs: readonly StagedJob[]) => Promise<RunResult[]>

/** A bare command gets the test files after it. It prints TAP, or only sets its exit code. */
export type AnyRunner = Runner | CommandRunner | readonly string[]
