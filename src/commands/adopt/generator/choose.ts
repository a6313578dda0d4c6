// Step 2 of `adopt`: reads the existing suite, pairs its tests with cases, and chooses a generator.
// An existing generator is always used. Otherwise one is learned, with the library's as a fallback.
import path from 'node:path'
import { messageOf, TrackgenError } from '../../../support/problem.ts'
import { quote } from '../../../support/words.ts'
import { isError } from '../../../support/values.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../../engine/suite-facts.ts'
import { messagesIn } from '../../../learner/overfitting.ts'
import {
  deriveAccepts,
  isErrorMessage,
  type AcceptedCases,
} from '../../../checks/derive-accepts.ts'
import { createProbe } from '../../../checks/probe.ts'
import {
  learnGenerator,
  pickBetter,
  findDeclarativeOptions,
  type LearnedCandidate,
} from './learn.ts'
import { chooseAccepted } from '../read/accepted.ts'
import { propose } from '../layout/propose.ts'
import { differsOnlyInLiterals } from '../../../reader/identity.ts'
import { learnTitle } from '../../../learner/titles.ts'
import { unrunnableCases } from './hold-back.ts'
import { proposeExisting } from './existing.ts'
import { tryLibrary } from './library.ts'
import { addGeneratorParts, printGenerator, type GeneratorParts } from './print.ts'
import type { Proposal } from '../proposal.ts'
import type { Refusal, AdoptChoices } from '../outcome.ts'
import { explain, refuseTooFew } from '../report/explain.ts'
import { findCovering, readTestFile } from '../../../pairing/covering.ts'
import { pairTests } from '../../../pairing/pairing.ts'
import { findReplaceableTests } from '../read/replaceable.ts'
import type { ReadSuite } from '../../../reader/model.ts'
import { createSuiteReader } from '../../../reader/suite.ts'
import type { ExerciseInfo } from '../read/exercise.ts'
import type { AdoptContext } from '../context.ts'
import {
  addAccepted,
  changedTests,
  draftCandidate,
  generatedCases,
  limitCases,
  loadCandidate,
  MIN_SHARE,
  type Evaluation,
} from './evaluate.ts'

export async function proposeGenerator(
  workspace: Workspace,
  facts: ReadingFacts,
  info: ExerciseInfo,
  choices: AdoptChoices = {},
): Promise<Proposal | Refusal> {
  const read = await createSuiteReader(facts, info.files.test[0])
  let old: ReadSuite
  try {
    old = read(info.oldText)
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    return {
      status: 'left-alone',
      reason: `The suite cannot be read. ${messageOf(error)}`,
      advice:
        'If that line is valid code, trackgen cannot read its syntax. Write it in a more common way, or keep the suite hand-written.',
    }
  }
  const pairs = pairTests(old, old.tests, info.included, true)
  const paired = pairs.map(({ test }) => test)
  const elsewhere = await coveredElsewhere(
    facts,
    info,
    info.included.filter((item) => !pairs.some((pair) => pair.item === item && pair.isSure)),
  )
  const accepted = chooseAccepted(info, choices).filter((item) => !elsewhere.has(item))
  const tried: AdoptContext['tried'] = []
  const [withoutSetups, withSetups] = [false, true].map((generatesSetups): AdoptContext => ({
    ...{ workspace, facts, info, choices, read, old, pairs, elsewhere, accepted, tried },
    replaceable: findReplaceableTests(old, paired, generatesSetups),
  })) as [AdoptContext, AdoptContext]
  if (info.hasGenerator && withSetups.replaceable.tests.size > 0)
    return proposeExisting(withoutSetups, withSetups)

  const learned =
    choices.from === 'library' ? undefined : learnAndPropose(withoutSetups, withSetups)
  if (learned && !('status' in learned)) return learned
  const mayUseLibrary =
    choices.from !== 'learned' &&
    choices.library !== false &&
    withoutSetups.replaceable.tests.size > 0 &&
    workspace.target.syntax.call
  const library = mayUseLibrary ? await tryLibrary(withoutSetups) : undefined
  if (
    library &&
    (choices.from === 'library' ||
      (library.evaluation.replaced.size > 0 && isEnough(withoutSetups, library.evaluation)))
  )
    return proposeLibrary(withoutSetups, library.source, library.evaluation)
  if (pairs.length > 0) return learned ?? refuseTooFew(withoutSetups, undefined, undefined)
  const { slug } = info.exercise
  return {
    status: 'no-fit',
    reason:
      old.tests.length > 0
        ? 'No test in the suite has the title or the data of an included case.'
        : 'No tests were found in the suite, so there is nothing to learn from.',
    advice: `Write generators/${slug}.ts, and replace the whole suite with "generate-spec ${slug} --force".`,
    explanation: explain(withoutSetups, undefined),
  }
}

/** Only the first test file is generated, so a case tested in another file gets no new test. */
async function coveredElsewhere(
  facts: ReadingFacts,
  { files }: ExerciseInfo,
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
function isEnough(context: AdoptContext, evaluation: Evaluation): boolean {
  const needed = context.choices.partial ? 1 : context.info.included.length * MIN_SHARE
  const { length } = generatedCases(evaluation)
  // Cases that are held back only for lack of a runner count too, but for at most half.
  return (
    length + Math.min(unrunnableCases(evaluation).length, length) >= needed &&
    evaluation.replaced.size + changedTests(context, evaluation).size > 0
  )
}

/** Learns without and with the groups' setups, and proposes the better generator. */
function learnAndPropose(
  withoutSetups: AdoptContext,
  withSetups: AdoptContext,
): Proposal | Refusal | undefined {
  const hasSetups = [...withSetups.replaceable.tests.values()].some(({ length }) => length > 0)
  const best = pickBetter(
    learnGenerator(withoutSetups),
    hasSetups ? learnGenerator(withSetups) : undefined,
  )
  return best && proposeLearned({ ...best, evaluation: addAccepted(best.context, best.evaluation) })
}

/** Completes a learned generator with its `title` and `accepts`, and proposes it. */
function proposeLearned(learnedCandidate: LearnedCandidate): Proposal | Refusal {
  const { context, evaluation, parts } = learnedCandidate
  if (!isEnough(context, evaluation))
    return refuseTooFew(context, { origin: 'learned', source: printGenerator(parts) }, evaluation)
  const declared = findDeclarativeOptions(learnedCandidate)
  const own = withTitle(context, evaluation, declared ? { options: declared } : parts)
  const generated = inDataOrder(context, evaluation)
  const others = context.info.included.filter((item) => !generated.includes(item))
  const draft = draftCandidate(
    context,
    limitCases(loadCandidate(context, { source: printGenerator(own) }), [], others),
  )
  // If the tests check the track's own error messages, a new message must not be ignored.
  const checksWording = [...evaluation.replaced].some(
    ([test, item]) =>
      isError(item.expected) && messagesIn({ terms: test.normal, scope: { ...item } }) !== '',
  )
  const limits = deriveAccepts(createProbe(draft), generated, {
    mayIgnore: (part) => !(checksWording && isErrorMessage(part)),
  })

  const errorOf = ({ expected }: Case): unknown => isError(expected) && expected.error
  const isUncertain = (item: Case): boolean =>
    context.accepted.includes(item) ||
    ![...evaluation.replaced].some(
      ([test, other]) =>
        errorOf(item) === errorOf(other) &&
        differsOnlyInLiterals(evaluation.candidateTests.get(item)!, test),
    )
  const candidate = { origin: 'learned', source: printGenerator({ ...own, limits }) } as const
  const proposeAgain = (fewer: Evaluation): Proposal | Refusal =>
    proposeLearned({ ...learnedCandidate, evaluation: fewer })
  return propose(context, candidate, evaluation, proposeAgain, {
    review: reviewOf(learnedCandidate, limits),
    uncertain: evaluation.added.filter(isUncertain),
  })
}

function proposeLibrary(
  context: AdoptContext,
  library: string,
  evaluation: Evaluation,
): Proposal | Refusal {
  if (!isEnough(context, evaluation))
    return refuseTooFew(context, { origin: 'library', source: library }, evaluation)
  const limits = deriveAccepts(createProbe(evaluation.draft), inDataOrder(context, evaluation), {
    mayIgnore: () => false,
  })
  const hasTitle = evaluation.draft.request.module.generator.title !== undefined
  const source = addGeneratorParts(library, {
    ...(hasTitle ? {} : withTitle(context, evaluation, {})),
    limits,
  })
  return propose(
    context,
    { origin: 'library', source },
    evaluation,
    (fewer) => proposeLibrary(context, library, fewer),
    { uncertain: evaluation.added.filter((item) => context.accepted.includes(item)) },
  )
}

/** Adds the `title` function that reproduces the most existing titles. */
function withTitle(
  { workspace, replaceable }: AdoptContext,
  evaluation: Evaluation,
  parts: GeneratorParts,
): GeneratorParts {
  const { maxLength } = workspace.target.syntax.nameRules ?? {}
  const pairs = [...evaluation.replaced]
  const hasSetups = pairs.every(([test]) => replaceable.tests.get(test)!.length > 0)
  return {
    ...parts,
    title: learnTitle(pairs, generatedCases(evaluation), { maxLength, hasSetups }),
  }
}

function inDataOrder({ info }: AdoptContext, evaluation: Evaluation): Case[] {
  const generated = new Set(generatedCases(evaluation))
  return info.included.filter((item) => generated.has(item))
}

/** Lists the rules that only one test supports, and the data that the generator ignores. */
function reviewOf({ learned, evaluation }: LearnedCandidate, { ignore }: AcceptedCases): string[] {
  const lone = learned.templates
    .flatMap(({ pairs }) => (pairs.length === 1 ? pairs[0]!.item : []))
    .filter((item) => generatedCases(evaluation).includes(item))
  const unused = [...new Set([...ignore.values()].flat())].filter(
    (name) => !name.endsWith('expected.error'),
  )
  return [
    ...lone.map(
      (item) =>
        `Only one existing test supports the rule for cases like ${quote(fullDescription(item))}. Check that the generator is right for other such cases.`,
    ),
    ...unused.map(
      (name) => `The existing tests do not use ${quote(name)}, so the generator ignores it.`,
    ),
  ]
}
