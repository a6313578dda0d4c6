import type { Problem } from '../support/problem.ts'
import type { ExerciseFiles } from '../track/exercise.ts'
import type { CompileError, RunContext, StagedJob } from './runner.ts'

/** How Exercism's site runs a track's suites, where that differs from the plain framework. */
export interface Site {
  /** The seconds after which the site stops a whole suite. Default: 20. */
  suiteSeconds?: number
  /** The seconds after which it stops a test that has no limit of its own. */
  testSeconds?: number
  /** Whether the code of a hand-written test, or the text of its suite, sets a limit. */
  hasOwnLimit?(test: string, suite: string): boolean
  /** What goes wrong there if a test is reported as skipped. Default: nothing. */
  skippedFault?: string
  /** The key under `custom` in `.meta/config.json` that allows a stub not to compile. */
  brokenStubKey?: string
  /** The key that must be true under `custom`, where there is one, if a test stays skipped. */
  optionalKey?: string
  /** Matches a line that the site's un-skipping changes, though it is no skip. Not global. */
  corrupts?: RegExp
  /** The site looks a test's code up by its groups and title, so no two may share them. */
  findsCodeByTitle?: boolean
  /** Makes the optional tests of an un-skipped suite run too. It keeps each line in its place. */
  enableOptional?(text: string): string
  /** Finds what works here but not on the site, by reading an exercise's files. `verify` reports it. */
  inspect?(folder: string, files: ExerciseFiles): Problem[] | Promise<Problem[]>
  /**
   * Compiles solutions as the site does before it runs any test, if the runner does not. It gives
   * the errors of each job, or else a warning that says why nothing could be compiled.
   */
  compile?(
    context: Pick<RunContext, 'root' | 'scratch'>,
    jobs: readonly StagedJob[],
  ): Promise<CompileError[][] | Problem>
}
