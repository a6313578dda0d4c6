// Step 2 of `adopt`: reads the existing suite, pairs its tests with cases, and chooses a generator.
// An existing generator is always used. Otherwise one is learned, with the library's as a fallback.
import path from 'node:path'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { isError } from '../../support/values.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../engine/suite-facts.ts'
import { wordingOf } from '../../learner/coverage.ts'
import { deriveLimits, isMessage, type Limits } from '../../checks/derive-limits.ts'
import { createProbe } from '../../checks/probe.ts'
import { bestAttempt, better, declarative, type Attempt } from './attempt.ts'
import { chooseAccepted } from './accepted.ts'
import { finish } from './finish.ts'
import { isLike } from '../../reader/identity.ts'
import { learnTitle } from '../../learner/titles.ts'
import { unproven } from './limits.ts'
import { fitOwn } from './own-module.ts'
import { tryLibrary } from './library.ts'
import { withParts, writeModule, type ModuleParts } from './module-text.ts'
import type { Fit } from './fit-types.ts'
import type { Refusal, Wishes } from './outcome.ts'
import { explain, tooFew } from './refusals.ts'
import { findCovering, readTestFile } from '../../pairing/covering.ts'
import { pairTests } from '../../pairing/pairing.ts'
import { choosePlace } from './place.ts'
import type { ReadSuite } from '../../reader/model.ts'
import { createSuiteReader } from '../../reader/suite.ts'
import type { Subject } from './subject.ts'
import type { Study } from './study.ts'
import {
  accepting,
  changedIn,
  draftIn,
  generatedBy,
  limitedTo,
  load,
  SHARE,
  type Trial,
} from './trial.ts'

export async function findFit(
  workspace: Workspace,
  facts: ReadingFacts,
  subject: Subject,
  wishes: Wishes = {},
): Promise<Fit | Refusal> {
  const read = await createSuiteReader(facts, subject.files.test[0])
  let old: ReadSuite
  try {
    old = read(subject.oldText)
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    return {
      status: 'left-alone',
      reason: `The suite cannot be read. ${messageOf(error)}`,
      advice: 'Fix that line, or write it in a more common way.',
    }
  }
  const pairs = pairTests(old, old.tests, subject.included, true)
  const paired = pairs.map(({ test }) => test)
  const elsewhere = await coveredElsewhere(
    facts,
    subject,
    subject.included.filter((item) => !pairs.some((pair) => pair.item === item && pair.isSure)),
  )
  const accepted = chooseAccepted(subject, wishes).filter((item) => !elsewhere.has(item))
  const tried: Study['tried'] = []
  const [near, wide] = [false, true].map((isWide): Study => ({
    ...{ workspace, facts, subject, wishes, read, old, pairs, elsewhere, accepted, tried },
    place: choosePlace(old, paired, isWide),
  })) as [Study, Study]
  if (subject.hasGenerator && wide.place.tests.size > 0) return fitOwn(near, wide)

  const learned = wishes.from === 'library' ? undefined : learnIn(near, wide)
  if (learned && !('status' in learned)) return learned
  const mayUseLibrary =
    wishes.from !== 'learned' &&
    wishes.library !== false &&
    near.place.tests.size > 0 &&
    workspace.target.syntax.call
  const shipped = mayUseLibrary ? await tryLibrary(near) : undefined
  if (
    shipped &&
    (wishes.from === 'library' ||
      (shipped.trial.replaced.size > 0 && isEnough(near, shipped.trial)))
  )
    return fitLibrary(near, shipped.source, shipped.trial)
  if (pairs.length > 0) return learned ?? tooFew(near, undefined, undefined)
  const { slug } = subject.exercise
  return {
    status: 'no-fit',
    reason:
      old.tests.length > 0
        ? 'No test in the suite has the title or the data of an included case.'
        : 'No tests were found in the suite, so there is nothing to learn from.',
    advice: `Write generators/${slug}.ts, and replace the whole suite with "generate-spec ${slug} --force".`,
    explanation: explain(near, undefined),
  }
}

/**
 * Only the first test file is generated, so a case with a test in another file gets no new test.
 */
async function coveredElsewhere(
  facts: ReadingFacts,
  { files }: Subject,
  cases: readonly Case[],
): Promise<Map<Case, string>> {
  const covered = new Map<Case, string>()
  for (const file of files.test.slice(1)) {
    const suite = await readTestFile(facts, file)
    if (!suite) continue
    for (const item of findCovering(suite, suite.tests, cases, facts).keys())
      covered.set(item, path.basename(file))
  }
  return covered
}

/**
 * Whether enough cases are generated. At least one existing test must be replaced too, because the
 * markers go around existing tests.
 */
function isEnough(study: Study, trial: Trial): boolean {
  const needed = study.wishes.partial ? 1 : study.subject.included.length * SHARE
  const { length } = generatedBy(trial)
  // Cases that are held back only for lack of a runner count too, but for at most half.
  return (
    length + Math.min(unproven(trial).length, length) >= needed &&
    trial.replaced.size + changedIn(study, trial).size > 0
  )
}

/** Learns without and with the groups' setups, and proposes the better generator. */
function learnIn(near: Study, wide: Study): Fit | Refusal | undefined {
  const hasSetups = [...wide.place.tests.values()].some(({ length }) => length > 0)
  const best = better(bestAttempt(near), hasSetups ? bestAttempt(wide) : undefined)
  return best && fitLearned({ ...best, trial: accepting(best.study, best.trial) })
}

function fitLearned(attempt: Attempt): Fit | Refusal {
  const { study, trial } = attempt
  if (!isEnough(study, trial))
    return tooFew(study, { origin: 'learned', source: writeModule(attempt.parts) }, trial)
  const declared = declarative(attempt)
  const own = withTitle(study, trial, declared ? { options: declared } : attempt.parts)
  const generated = inDataOrder(study, trial)
  const others = study.subject.included.filter((item) => !generated.includes(item))
  const draft = draftIn(study, limitedTo(load(study, { source: writeModule(own) }), [], others))
  // If the tests check the track's own error messages, a new message must not be ignored.
  const checksWording = [...trial.replaced].some(
    ([test, item]) =>
      isError(item.expected) && wordingOf({ terms: test.normal, scope: { ...item } }) !== '',
  )
  const limits = deriveLimits(createProbe(draft), generated, {
    mayIgnore: (part) => !(checksWording && isMessage(part)),
  })

  const errorOf = ({ expected }: Case): unknown => isError(expected) && expected.error
  const isDoubtful = (item: Case): boolean =>
    study.accepted.includes(item) ||
    ![...trial.replaced].some(
      ([test, other]) => errorOf(item) === errorOf(other) && isLike(trial.made.get(item)!, test),
    )
  const candidate = { origin: 'learned', source: writeModule({ ...own, limits }) } as const
  return finish(study, candidate, trial, (fewer) => fitLearned({ ...attempt, trial: fewer }), {
    review: reviewOf(attempt, limits),
    doubtful: trial.gained.filter(isDoubtful),
  })
}

function fitLibrary(study: Study, shipped: string, trial: Trial): Fit | Refusal {
  if (!isEnough(study, trial)) return tooFew(study, { origin: 'library', source: shipped }, trial)
  const limits = deriveLimits(createProbe(trial.draft), inDataOrder(study, trial), {
    mayIgnore: () => false,
  })
  const hasTitle = trial.draft.request.module.generator.title !== undefined
  const source = withParts(shipped, { ...(hasTitle ? {} : withTitle(study, trial, {})), limits })
  return finish(
    study,
    { origin: 'library', source },
    trial,
    (fewer) => fitLibrary(study, shipped, fewer),
    {
      doubtful: trial.gained.filter((item) => study.accepted.includes(item)),
    },
  )
}

/** Adds the `title` function that reproduces the most existing titles. */
function withTitle({ workspace, place }: Study, trial: Trial, parts: ModuleParts): ModuleParts {
  const { maxLength } = workspace.target.syntax.nameRules ?? {}
  const pairs = [...trial.replaced]
  const hasSetups = pairs.every(([test]) => place.tests.get(test)!.length > 0)
  return { ...parts, title: learnTitle(pairs, generatedBy(trial), { maxLength, hasSetups }) }
}

function inDataOrder({ subject }: Study, trial: Trial): Case[] {
  const generated = new Set(generatedBy(trial))
  return subject.included.filter((item) => generated.has(item))
}

/**
 * What to review: rules that only one existing test supports, and data that the generator ignores.
 */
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
        `Only one existing test supports the rule for cases like ${quote(fullDescription(item))}.`,
    ),
    ...unused.map(
      (name) => `The existing tests do not use ${quote(name)}, so the generator ignores it.`,
    ),
  ]
}
