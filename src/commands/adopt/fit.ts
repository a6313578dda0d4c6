// Learns an exercise's generator from its old suite. Nothing runs here but the generator.
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { readText } from '../../support/files/text.ts'
import { quote } from '../../support/words.ts'
import { isError } from '../../support/values.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { wordingOf } from '../../learner/coverage.ts'
import { deriveLimits, isMessage, type Limits } from '../../checks/derive-limits.ts'
import { createProbe } from '../../checks/probe.ts'
import { bestAttempt, better, declarative, type Attempt } from './attempt.ts'
import { commentsIn } from './comments.ts'
import { finish } from './finish.ts'
import { isLike } from '../../reader/identity.ts'
import { keeping } from './keeping.ts'
import { tryLibrary } from './library.ts'
import { withParts, writeModule, type ModuleParts } from './module-text.ts'
import type { Fit } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { differing, tooFew } from './refusals.ts'
import { pairTests } from '../../pairing/pairing.ts'
import { choosePlace } from './place.ts'
import type { ReadSuite } from '../../reader/model.ts'
import { createSuiteReader } from '../../reader/suite.ts'
import type { Subject } from './subject.ts'
import {
  draftIn,
  generatedBy,
  isSameCase,
  load,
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
    if (!(error instanceof TrackgenError)) throw error
    return {
      status: 'left-alone',
      reason: `Its suite cannot be read. ${messageOf(error)}`,
      advice: 'Mend that line, or spell it in a more usual way.',
    }
  }
  const pairs = pairTests(old, old.tests, subject.included, true)
  const paired = pairs.map(({ test }) => test)
  const failures: Study['failures'] = []
  const [near, wide] = [false, true].map((isWide) => ({
    ...{ workspace, facts, subject, read, old, pairs, failures },
    place: choosePlace(old, paired, isWide),
  })) as [Study, Study]
  if (subject.hasGenerator && wide.place.tests.size > 0) return fitOwn(near, wide)

  const learned = learnIn(near, wide)
  if (learned && !('status' in learned)) return learned
  const shipped = useLibrary && near.place.tests.size > 0 ? await tryLibrary(near) : undefined
  if (shipped && isEnough(near, shipped.trial))
    return fitLibrary(near, shipped.source, shipped.trial)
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
  const { study, learned, trial } = attempt
  if (!isEnough(study, trial))
    return tooFew(study, { origin: 'learned', source: writeModule(attempt.parts) }, trial)
  const declared = declarative(attempt)
  const own: ModuleParts = declared ? { options: declared } : attempt.parts
  const kept = keeping(study, trial, commentsIn(learned).shared)
  const ordered = {
    ...own,
    ...kept,
    constants: [...(kept.constants ?? []), ...(own.constants ?? [])],
    options: { ...own.options, ...kept.options },
  }
  const unordered = { ...ordered, options: { ...ordered.options, order: undefined } }
  const draft = draftIn(study, load(study, writeModule(unordered)), trial.draft.regions)
  // One wording of the track's own for several errors says nothing about the next error.
  const checksWording = [...trial.replaced].some(
    ([test, item]) =>
      isError(item.expected) && wordingOf({ terms: test.normal, scope: { ...item } }) !== '',
  )
  const limits = deriveLimits(createProbe(draft), inDataOrder(study, trial), {
    mayIgnore: (part) => !(checksWording && isMessage(part)),
  })
  const source = writeModule({ ...(keepsOrder(draft, trial) ? unordered : ordered), limits })

  const errorOf = ({ expected }: Case): unknown => isError(expected) && expected.error
  const isDoubtful = (item: Case): boolean =>
    ![...trial.replaced].some(
      ([test, other]) => errorOf(item) === errorOf(other) && isLike(trial.made.get(item)!, test),
    )
  return {
    ...finish(study, { origin: 'learned', source }, trial),
    review: reviewOf(attempt, limits),
    doubtful: trial.gained.filter(isDoubtful),
    without: (holds) => fitLearned({ ...attempt, trial: withholding(trial, holds) }),
  }
}

function fitLibrary(study: Study, shipped: string, trial: Trial): Fit | Refusal {
  if (!isEnough(study, trial)) return tooFew(study, { origin: 'library', source: shipped }, trial)
  const limits = deriveLimits(createProbe(trial.draft), inDataOrder(study, trial), {
    mayIgnore: () => false,
  })
  const source = withParts(shipped, { ...keeping(study, trial, new Map()), limits })
  return {
    ...finish(study, { origin: 'library', source }, trial),
    without: (holds) => fitLibrary(study, shipped, withholding(trial, holds)),
  }
}

function inDataOrder({ subject }: Study, trial: Trial): Case[] {
  const generated = new Set(generatedBy(trial))
  return subject.included.filter((item) => generated.has(item))
}

/** The rules that only one old test supports, and the data that the module leaves out. */
function reviewOf({ learned, trial }: Attempt, { ignore }: Limits): string[] {
  const lone = learned.templates
    .flatMap(({ pairs }) => (pairs.length === 1 ? pairs[0]!.item : []))
    .filter((item) => generatedBy(trial).includes(item))
  const unused = [...new Set([...ignore.values()].flat())].filter(
    (name) => !name.endsWith('expected.error'),
  )
  return [
    ...lone.map(
      (item) =>
        `Only one old test supports the rule for cases like ${quote(fullDescription(item))}.`,
    ),
    ...unused.map(
      (name) => `The old tests do not use ${quote(name)}, so the generator ignores it.`,
    ),
  ]
}

/** Tests that share a setup are brought together, which may be all that the old order does. */
function keepsOrder({ selection }: Draft, { replaced }: Trial): boolean {
  const old = [...new Set(replaced.values())]
  return selection.included
    .filter((item) => old.some((other) => isSameCase(other, item)))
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
