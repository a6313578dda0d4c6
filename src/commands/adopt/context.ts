// The state that steps 2 to 5 of `adopt` share for one exercise.
import type { Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../engine/suite-facts.ts'
import type { TestPair } from '../../pairing/pairing.ts'
import type { ReadSuite } from '../../reader/model.ts'
import type { SuiteReader } from '../../reader/suite.ts'
import type { Explanation, AdoptChoices } from './outcome.ts'
import type { ReplaceableTests } from './read/replaceable.ts'
import type { ExerciseInfo } from './read/exercise.ts'

/** An exercise whose existing suite has been read, and whose tests have been paired with cases. */
export interface AdoptContext {
  workspace: Workspace
  /** How the target's suites are read: with a grammar, or by their tokens. */
  facts: ReadingFacts
  info: ExerciseInfo
  choices: AdoptChoices
  read: SuiteReader
  /** The existing suite. */
  old: ReadSuite
  pairs: TestPair[]
  /** The cases that another test file of the exercise covers, each with that file's name. */
  elsewhere: ReadonlyMap<Case, string>
  replaceable: ReplaceableTests
  /** The cases whose generated tests may differ from their existing tests. */
  accepted: readonly Case[]
  /** A log of the candidates that were tried, for `--explain`. */
  tried: Explanation['candidates']
}
