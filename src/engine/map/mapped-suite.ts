// The result of running a generator on an exercise's cases, before a template renders it.
import type { Problem } from '../../support/problem.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Code } from '../code/code.ts'
import type { TestCase } from '../generator/types.ts'
import type { Placement } from '../layout/file.ts'
import type { CasePath } from '../accepts/case-path.ts'
import type { SuiteScope } from './scope.ts'

/** One test, as a template sees it. */
export interface Test extends Omit<TestCase, 'comments' | 'scenarios'> {
  /** A name that is unique in the suite, for targets without nesting. */
  name: string
  /** For a target with the generic reader: the test's number, such as `7` or `2.1`. */
  number?: string
  body: Code
  /** True for every test except the suite's first required one. */
  skipped: boolean
  /**
   * True if a solution does not have to pass the test, so the site must not run it. Bonus tests are
   * optional too.
   */
  optional: boolean
  /** The test's time limit, in seconds. */
  timeout?: number
  /** Comment lines for students, to put above the test. */
  comment?: Code
  /** Code that the test shares with the other tests of its innermost group. */
  setup?: Code
  /** The layout file's settings for this test. */
  placement?: Placement
}

export interface CaseCode {
  body: Code
  setup?: Code
  /** The `ignore` option that applies to the case. */
  ignore: readonly string[]
  /**
   * The values that the generator neither read nor listed in `ignore`. Empty unless the mapper
   * watches values.
   */
  unread: CasePath[]
}

export interface MappedSuite {
  scope: SuiteScope
  tests: Test[]
  bonus: Test[]
  helpers: Code[]
  /**
   * Writes the test for any case, even one that `accepts` does not allow. Throws if the generator
   * fails.
   */
  mapCase(item: Case): Test & CaseCode
  /** Like `mapCase`, but returns only the code, which is much quicker. */
  textOf(item: Case): string
  problems: Problem[]
}

/** The setup and body of each test. */
export function codeOf(tests: readonly Test[]): Code[] {
  return tests.flatMap(({ setup, body }) => (setup ? [setup, body] : body))
}
