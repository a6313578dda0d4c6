import type { Problem } from '../support/problem.ts'
import type { ExerciseFiles } from '../track/exercise.ts'
import type { CompileError, RunContext, StagedJob } from './runner.ts'

/** How Exercism's site runs a track's suites, where that differs from the plain framework. */
export interface Site {
  /** The seconds after which the site stops a whole suite. Default: 20. */
  suiteSeconds?: number
  /** The seconds after which the site stops a test that has no time limit of its own. */
  testSeconds?: number
  /** Whether a hand-written test, or its suite, sets its own time limit. */
  hasOwnLimit?(test: string, suite: string): boolean
  /** What goes wrong on the site if a test is reported as skipped. Default: nothing. */
  skippedFault?: string
  /** The key under `custom` in `.meta/config.json` that allows a stub not to compile. */
  brokenStubKey?: string
  /**
   * A key that must be true in the config's `custom` object, if there is one, when a test stays
   * skipped.
   */
  optionalKey?: string
  /**
   * Matches a line that the site changes by mistake when it enables skipped tests. It must not have
   * the `g` flag.
   */
  corrupts?: RegExp
  /** True if the site finds a test's code by its groups and title, so these must be unique. */
  findsCodeByTitle?: boolean
  /**
   * Enables the optional tests of a suite whose skips have been removed. Line numbers must not
   * change.
   */
  enableOptional?(text: string): string
  /**
   * Reads an exercise's files to find things that work locally but not on the site. `verify`
   * reports them.
   */
  inspect?(folder: string, files: ExerciseFiles): Problem[] | Promise<Problem[]>
  /**
   * Compiles solutions as the site does before it runs the tests, if the runner does not do so.
   * Returns the errors of each job, or a warning that says why nothing could be compiled.
   */
  compile?(
    context: Pick<RunContext, 'root' | 'scratch'>,
    jobs: readonly StagedJob[],
  ): Promise<CompileError[][] | Problem>
}
