// Learns an exercise's generator from its old suite. Nothing runs here but the generator.
import { messageOf } from '../../support/problem.ts'
import { readText } from '../../support/files/text.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Treatment } from '../../track/cases/marks.ts'
import { findRegions, type Regions } from '../../engine/markers.ts'
import { inPlace } from '../../engine/plan/tests-only.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { bestAttempt, declarative } from './attempt.ts'
import { choosePlace, withDistinctTitles } from './frame.ts'
import { lostTests, orderNotes } from './gate.ts'
import { learnTitle } from './learn/titles.ts'
import { tryLibrary } from './library.ts'
import { marksFor, stateOf, wordingOf } from './marks.ts'
import { withParts, writeModule, type ModuleParts } from './module-text.ts'
import { differing, tooFew, type Fit, type Refusal } from './outcome.ts'
import { pairTests } from './pairing.ts'
import { createSuiteReader, type ReadSuite, type ReadTest } from './read/suite.ts'
import type { Subject } from './subject.ts'
import { draftIn, load, regionsFor, runTrial, type Study, type Trial } from './trial.ts'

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
  const place = choosePlace(old, [...pairs.keys()])
  const study = { workspace, subject, read, old, pairs, place }
  const isPaired = place.tests.some((test) => pairs.has(test))
  if (subject.hasGenerator && place.tests.length > 0) return fitOwn(study, facts)
  const isEnough = (trial: Trial): boolean =>
    generatedBy(trial).length >= subject.included.length * SHARE

  const best = isPaired ? bestAttempt(study) : undefined
  if (best && isEnough(best.trial)) {
    const declared = declarative(study, best)
    const { options, fields } = keeping(study, best.trial, best.learned.sharedComments)
    const own = declared ? { options: declared } : best.parts
    const parts = {
      ...own,
      options: { ...own.options, ...options },
      fields: [...fields, ...(declared ? [] : best.parts.fields!)],
    }
    return finish(study, facts, { origin: 'learned', source: writeModule(parts) }, best.trial)
  }
  const shipped = useLibrary && place.tests.length > 0 ? await tryLibrary(study) : undefined
  if (shipped && isEnough(shipped.trial)) {
    const source = withParts(shipped.source, keeping(study, shipped.trial, new Map()))
    return finish(study, facts, { origin: 'library', source }, shipped.trial)
  }
  if (isPaired)
    return tooFew(
      study,
      best && { origin: 'learned', source: writeModule(best.parts) },
      best?.trial,
    )
  return {
    status: 'no-fit',
    reason:
      old.tests.length > 0
        ? 'No test of its suite has the title or the data of an included case.'
        : 'No test can be made out in its suite, so there is nothing to learn from.',
    advice: `Write the generator, and replace the suite with "generate-spec ${subject.exercise.slug} --force".`,
  }
}

/** The module that the maintainer, or an interrupted run, has put there already. */
function fitOwn(study: Study, facts: SuiteFacts): Fit | Refusal {
  const candidate = {
    origin: 'track',
    source: readText(study.subject.generatorPath)!.text,
  } as const
  const trial = runTrial(study, load(study, candidate.source))
  const twice = [...trial.odd.keys()].filter((item) => trial.made.has(item))
  if (twice.length > 0 || trial.replaced.size === 0)
    return differing(study, candidate, trial, twice)
  return finish(study, facts, candidate, trial)
}

/** The fields that keep the old tests' states, comments and titles. `written` are comments that the module writes. */
function keeping(
  study: Study,
  trial: Trial,
  written: ReadonlyMap<ReadTest, string[]>,
): Required<Omit<ModuleParts, 'constants'>> {
  const { replaced, odd, untested } = trial
  const treatments = new Map<Case, Treatment>(
    [...odd.keys(), ...untested].map((item) => [item, { handWritten: true }]),
  )
  const { above } = regionsFor(study, replaced.keys())
  for (const [test, item] of replaced) {
    const shared = written.get(test) ?? []
    const isAbove = (end: number): boolean => above.startsWith(study.old.text.slice(0, end))
    const own = test.comments.filter(({ text, end }) => !shared.includes(text) && !isAbove(end))
    const comment = treatments.get(item)?.comment ?? wordingOf(own, study.workspace.target.comment)
    treatments.set(item, { ...stateOf(test), comment })
  }
  const [first] = study.old.tests
  const skipFirst =
    !replaced.has(first!) && !first!.isPending && study.old.tests.some(({ isPending }) => isPending)
  const common = { marks: marksFor(treatments), skipFirst: skipFirst || undefined }
  const title =
    learnTitle(
      [...replaced],
      generatedBy(trial),
      study.place.group,
      study.workspace.target.syntax.nameRules?.maxLength,
    ) ?? []
  return { options: common, fields: [title].flat() }
}

function generatedBy({ replaced, gained }: Trial): Case[] {
  return [...new Set([...replaced.values(), ...gained])]
}

/** Puts the hand-written text around the candidate's tests, and says how to tell that none is lost. */
function finish(study: Study, facts: SuiteFacts, candidate: Fit['candidate'], trial: Trial): Fit {
  const { workspace, subject, old, read } = study
  const file = { path: subject.files.test[0], encoding: 'utf-8' } as const
  const cut = regionsFor(study, trial.replaced.keys())
  const whole = inPlace(cut, draftIn(study, load(study, candidate.source), cut).text)
  const isGenerated = ({ start, end }: { start: number; end: number }): boolean =>
    start >= cut.above.length && end <= whole.length - cut.below.length
  const suite = read(whole)
  const distinct = withDistinctTitles(suite, isGenerated)
  const tidied =
    facts.tidy?.(distinct, distinct === whole ? suite.tree : read(distinct).tree) ?? distinct
  const regionsOf = (text: string): Regions =>
    findRegions({ ...file, text }, workspace.target.comment)!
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
      const { above, below } = regionsOf(distinct)
      return lostTests(old, read(above + opening + generated + closing + below)).map(
        ({ title }) => title,
      )
    },
  }
}
