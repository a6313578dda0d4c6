// A candidate on its way from the gate to the files.
import type { FileChange } from '../../support/files/change.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Regions } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Candidate, Refusal } from './outcome.ts'
import type { Subject } from './subject.ts'
import type { Hold } from './trial.ts'

/** A candidate that has passed the gate, and is yet to be formatted and run. */
export interface Fit {
  subject: Subject
  candidate: Candidate
  /** The markers, and the hand-written text around them. */
  regions: Regions
  gained: Case[]
  kept: string[]
  untested: string[]
  held?: ReadonlyMap<Case, Required<Hold>>
  notes: string[]
  review?: string[]
  /** The titles of the old tests that the finished suite lacks. */
  lostIn(suite: string): string[] | Promise<string[]>
  /** The gained cases whose tests are like no old one, so that a failure may be the generator's fault. */
  doubtful?: Case[]
  /** The fit without tests for some of its gained cases. Absent if the module is not for `adopt` to change. */
  without?(cases: ReadonlyMap<Case, Hold>): Fit | Refusal
}

export interface Confirmed extends Fit {
  change: FileChange
  draft: Draft
  /** The stub passes, and the track's settings do not say yet that it should. */
  isRefactoring: boolean
}
