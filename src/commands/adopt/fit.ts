// Learns an exercise's generator from its old suite. Nothing runs here but the generator.
import { messageOf } from '../../support/problem.ts'
import { readText } from '../../support/files/text.ts'
import { isError } from '../../support/values.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { findRegions, type Regions } from '../../engine/markers.ts'
import { inPlace } from '../../engine/plan/tests-only.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { bestAttempt, better, declarative, type Attempt } from './attempt.ts'
import { withDistinctTitles, withoutUnused } from './frame.ts'
import { isLike, lostTests, orderNotes } from '../../reader/identity.ts'
import { keeping } from './keeping.ts'
import { tryLibrary } from './library.ts'
import { withParts, writeModule } from './module-text.ts'
import { differing, tooFew, type Fit, type Refusal } from './outcome.ts'
import { pairTests } from '../../pairing/pairing.ts'
import { choosePlace } from './place.ts'
import type { ReadSuite } from '../../reader/model.ts'
import { createSuiteReader } from '../../reader/suite.ts'
import type { Span } from '../../reader/terms.ts'
import type { Subject } from './subject.ts'
import {
  draftIn,
  generatedBy,
  isSameCase,
  load,
  regionsFor,
  runTrial,
  withholding,
  type Study,
  type Trial,
} from './trial.ts'

/** An exercise is adopted only if this share of its included cases is generated. */
const SHARE = 2 / 3

export async function findFit(
  workspace: Workspace,
  facts: SuiteFacts,
  subject: Subject,
  useLibrary = true,
): Promise<Fit | Refusal> {
  const read = await createSuiteReader(facts, subject.files.test[0])
  let old: ReadSuite
  try {
    old = read(subject.oldText)
  } catch (error) {
    return {
      status: 'left-alone',
      reason: `Its suite cannot be read. ${messageOf(error)}`,
      advice: 'Mend that line, or spell it in a more usual way.',
    }
  }
  const pairs = pairTests(old, old.tests, subject.included, true)
  const paired = pairs.map(({ test }) => test)
  const [near, wide] = [false, true].map((isWide) => ({
    ...{ workspace, facts, subject, read, old, pairs },
    place: choosePlace(old, paired, isWide),
  })) as [Study, Study]
  if (subject.hasGenerator && wide.place.tests.size > 0) return fitOwn(near, wide)

  const learned = learnIn(near, wide)
  if (learned && !('status' in learned)) return learned
  const shipped = useLibrary && near.place.tests.size > 0 ? await tryLibrary(near) : undefined
  if (shipped && isEnough(near, shipped.trial)) {
    const source = withParts(shipped.source, keeping(near, shipped.trial, new Map()))
    return finish(near, { origin: 'library', source }, shipped.trial)
  }
  if (pairs.length > 0) return learned ?? tooFew(near, undefined, undefined)
  return {
    status: 'no-fit',
    reason:
      old.tests.length > 0
        ? 'No test of its suite has the title or the data of an included case.'
        : 'No test can be made out in its suite, so there is nothing to learn from.',
    advice: `Write the generator, and replace the suite with "generate-spec ${subject.exercise.slug} --force".`,
  }
}

function isEnough({ subject }: Study, trial: Trial): boolean {
  return generatedBy(trial).length >= subject.included.length * SHARE
}

/** The wider place is taken only for a gain, and not if that changes how tests share an object. */
function learnIn(near: Study, wide: Study): Fit | Refusal | undefined {
  const first = bestAttempt(near)
  const isFit = first !== undefined && isEnough(near, first.trial)
  const hasSetups = [...wide.place.tests.values()].some(({ length }) => length > 0)
  const isWider = hasSetups || (!isFit && wide.place.group !== near.place.group)
  const best = better(first, isWider ? bestAttempt(wide) : undefined)
  const fit = best && fitLearned(best)
  const isWorse = isFit && best !== first && ('status' in fit! || fit!.notes.length > 0)
  return isWorse ? fitLearned(first) : fit
}

function fitLearned(attempt: Attempt): Fit | Refusal {
  const { study, learned, parts, trial } = attempt
  if (!isEnough(study, trial))
    return tooFew(study, { origin: 'learned', source: writeModule(parts) }, trial)
  const declared = declarative(attempt)
  const own = declared ? { options: declared } : parts
  const { options, fields } = keeping(study, trial, learned.sharedComments)
  const sourceWith = (order: Generator['order']): string =>
    writeModule({
      ...own,
      options: { ...own.options, ...options, order },
      fields: [...fields, ...(declared ? [] : parts.fields!)],
    })
  const isInOrder = options.order?.length && keepsOrder(study, sourceWith(undefined), trial)
  const source = sourceWith(isInOrder ? undefined : options.order)
  const errorOf = ({ expected }: Case): unknown => isError(expected) && expected.error
  const isDoubtful = (item: Case): boolean =>
    ![...trial.replaced].some(
      ([test, other]) => errorOf(item) === errorOf(other) && isLike(trial.made.get(item)!, test),
    )
  return {
    ...finish(study, { origin: 'learned', source }, trial),
    doubtful: {
      cases: trial.gained.filter(isDoubtful),
      without: (cases) => fitLearned({ ...attempt, trial: withholding(trial, cases) }),
    },
  }
}

/** Tests that share a setup are brought together, which may be all that the old order does. */
function keepsOrder(study: Study, source: string, { draft, replaced }: Trial): boolean {
  const old = [...new Set(replaced.values())]
  return draftIn(study, load(study, source), draft.regions)
    .selection.included.filter((item) => old.some((other) => isSameCase(other, item)))
    .every((item, index) => isSameCase(item, old[index]!))
}

/** The module that the maintainer, or an interrupted run, has put there already. */
function fitOwn(study: Study, wider?: Study): Fit | Refusal {
  if (wider && study.place.tests.size === 0) return fitOwn(wider)
  const candidate = {
    origin: 'track',
    source: readText(study.subject.generatorPath)!.text,
  } as const
  const trial = runTrial(study, load(study, candidate.source))
  const twice = [...trial.odd.keys()].filter((item) => trial.made.has(item))
  if (twice.length > 0 || trial.replaced.size === 0)
    return wider ? fitOwn(wider) : differing(study, candidate, trial, twice)
  return finish(study, candidate, trial)
}

/** Puts the hand-written text around the candidate's tests, and says how to tell that none is lost. */
function finish(study: Study, candidate: Fit['candidate'], trial: Trial): Fit {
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
    untested: trial.untested.map(fullDescription),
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
