// A candidate on its way from the gate to the files.
import type { FileChange } from '../../support/files/change.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Regions } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Candidate, Explanation, Refusal } from './outcome.ts'
import type { Subject } from './subject.ts'
import type { Hold } from './trial.ts'

/** A candidate that has passed the gate, and is yet to be formatted and run. */
export interface Fit {
  subject: Subject
  candidate: Candidate
  /** The markers, and the hand-written text around them. */
  regions: Regions
  /** The cases whose tests must pass the checks of a new test. */
  gained: Case[]
  /** Those of them whose tests take the place of another old test. */
  changed?: Case[]
  /** The titles of the old tests that stay hand-written. */
  kept: string[]
  /** Why each included case that gets no generated test gets none. */
  handWritten?: ReadonlyMap<Case, string>
  untested: string[]
  held?: ReadonlyMap<Case, Required<Hold>>
  notes: string[]
  review?: string[]
  explain?(): Explanation
  /** Compares the finished suite with the old one. */
  examine(suite: string, draft: Draft): Examined | Promise<Examined>
  /** The gained cases whose tests are like no old one, so that a failure may be the generator's fault. */
  doubtful?: Case[]
  /** The fit without tests for some of its gained cases. Absent if that is not for `adopt` to decide. */
  without?(cases: ReadonlyMap<Case, Hold>): Fit | Refusal
}

/** The old tests whose tokens change, if the suite can stand. Otherwise what to try next, or why to give up. */
export type Examined = { differences: Difference[] } | { next: Fit | Refusal }

export interface Difference {
  item: Case
  diff: string
}

export interface Confirmed extends Fit {
  change: FileChange
  draft: Draft
  differences: Difference[]
  /** The stub passes, and the track's settings do not say yet that it should. */
  isRefactoring: boolean
}
