// The state that steps 2 to 5 of `adopt` share for one exercise.
import type { Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../engine/suite-facts.ts'
import type { Pair } from '../../pairing/pairing.ts'
import type { ReadSuite } from '../../reader/model.ts'
import type { SuiteReader } from '../../reader/suite.ts'
import type { Explanation, Wishes } from './outcome.ts'
import type { Place } from './place.ts'
import type { Subject } from './subject.ts'

/** An exercise whose existing suite has been read, and whose tests have been paired with cases. */
export interface Study {
  workspace: Workspace
  /** How the target's suites are read: with a grammar, or by their tokens. */
  facts: ReadingFacts
  subject: Subject
  wishes: Wishes
  read: SuiteReader
  /** The existing suite. */
  old: ReadSuite
  pairs: Pair[]
  /** The cases that another test file of the exercise covers, each with that file's name. */
  elsewhere: ReadonlyMap<Case, string>
  place: Place
  /** The cases whose generated tests may differ from their existing tests. */
  accepted: readonly Case[]
  /** A log of the candidates that were tried, for `--explain`. */
  tried: Explanation['candidates']
}
