// The types that carry an exercise from step 4 of `adopt` through the checks of step 5.
import type { FileChange } from '../../support/files/change.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Regions } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { CandidateGenerator, Explanation, Refusal } from './outcome.ts'
import type { ExerciseInfo } from './read/exercise.ts'
import type { HeldBackCases, HoldBack } from './generator/evaluate.ts'

/** A generator, layout file and markers for one exercise. The suite is not yet formatted or run. */
export interface Proposal {
  info: ExerciseInfo
  candidate: CandidateGenerator
  /** The markers, and the hand-written text around them. */
  regions: Regions
  /** The cases whose generated tests are new, and so must pass the checks for new tests. */
  added: Case[]
  /** The `added` cases whose tests replace a different existing test, because of `accept`. */
  changed?: Case[]
  /** The titles of the existing tests that stay hand-written. */
  kept: string[]
  /** The included cases that get no generated test, each with the reason. */
  handWritten?: ReadonlyMap<Case, string>
  /** The descriptions of the included cases that had no test and get none. */
  untested: string[]
  heldBack?: ReadonlyMap<Case, Required<HoldBack>>
  notes: string[]
  review?: string[]
  explain?(): Explanation
  /** Compares the formatted suite with the existing suite. */
  checkSuite(suite: string, draft: Draft): SuiteVerdict | Promise<SuiteVerdict>
  /** The `added` cases whose tests resemble no existing test. If one fails, it is held back. */
  uncertain?: Case[]
  /** Proposes again without these new tests. Absent if only the maintainer may decide that. */
  withoutTests?(cases: HeldBackCases): Proposal | Refusal
}

/** If the suite is acceptable, the tests whose text changes. Otherwise, what to do instead. */
export type SuiteVerdict = { differences: TestDiff[] } | { next: Proposal | Refusal }

export interface TestDiff {
  item: Case
  diff: string
}

/** A proposal whose suite has been formatted and compared with the existing suite. */
export interface FormattedProposal extends Proposal {
  change: FileChange
  draft: Draft
  differences: TestDiff[]
  /** The stub passes the suite, and `verify.refactoring` does not list the exercise yet. */
  isRefactoring: boolean
}
