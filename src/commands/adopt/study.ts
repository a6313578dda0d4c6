import type { Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../engine/suite-facts.ts'
import type { Pair } from '../../pairing/pairing.ts'
import type { ReadSuite } from '../../reader/model.ts'
import type { SuiteReader } from '../../reader/suite.ts'
import type { Candidate, Wishes } from './outcome.ts'
import type { Place } from './place.ts'
import type { Subject } from './subject.ts'

/** An exercise whose old suite has been read. */
export interface Study {
  workspace: Workspace
  facts: ReadingFacts
  subject: Subject
  wishes: Wishes
  read: SuiteReader
  old: ReadSuite
  pairs: Pair[]
  /** The cases that another test file of the exercise covers, each with that file's name. */
  elsewhere: ReadonlyMap<Case, string>
  place: Place
  /** The cases whose generated tests may differ from their old ones. */
  accepted: readonly Case[]
  /** Each candidate that was tried: how many old tests it gives, or the error that stopped it. */
  tried: (Candidate & { same?: number; error?: string })[]
}
