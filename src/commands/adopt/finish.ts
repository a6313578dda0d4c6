import { fullDescription } from '../../track/cases/case.ts'
import { findRegions, type Regions } from '../../engine/markers.ts'
import { inPlace } from '../../engine/plan/tests-only.ts'
import { lostTests, orderNotes } from '../../reader/identity.ts'
import type { Span } from '../../reader/terms.ts'
import type { Fit } from './fit-types.ts'
import { withDistinctTitles, withoutUnused } from './frame.ts'
import { draftIn, load, regionsFor, type Study, type Trial } from './trial.ts'

/** Puts the hand-written text around the candidate's tests, and says how to tell that none is lost. */
export function finish(study: Study, candidate: Fit['candidate'], trial: Trial): Fit {
  const { workspace, facts, subject, old, read } = study
  const file = { path: subject.files.test[0], encoding: 'utf-8' } as const
  const regionsOf = (text: string): Regions =>
    findRegions({ ...file, text }, workspace.target.comment)!
  const cut = regionsFor(study, trial.replaced.keys())
  const whole = inPlace(cut, draftIn(study, load(study, candidate.source), cut).text)
  const suite = withoutUnused(read(whole), old, read)
  const { above, below } = regionsOf(suite.text)
  const isGenerated = ({ start, end }: Span): boolean =>
    start >= above.length && end <= suite.text.length - below.length
  const distinct = withDistinctTitles(suite, isGenerated)
  const tidied =
    facts.tidy?.(distinct, distinct === suite.text ? suite.tree : read(distinct).tree) ?? distinct
  return {
    subject,
    candidate,
    regions: regionsOf(tidied),
    gained: trial.gained,
    kept: old.tests.filter((test) => !trial.replaced.has(test)).map(({ title }) => title),
    untested: subject.included.filter((item) => trial.untested.includes(item)).map(fullDescription),
    held: trial.held,
    notes: orderNotes(old, suite, facts),
    // The framework's imports are tidied, so the gate sees the tests under the old ones.
    lostIn: (text) => {
      const { opening, generated, closing } = regionsOf(text)
      const frame = regionsOf(distinct)
      return lostTests(old, read(frame.above + opening + generated + closing + frame.below)).map(
        ({ title }) => title,
      )
    },
  }
}
