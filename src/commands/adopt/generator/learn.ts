// Runs the learner with each of its approaches, evaluates the generator that each produces, and
// keeps the best.
import { TrackgenError, unlessInvalid } from '../../../support/problem.ts'
import { isError } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Generator } from '../../../engine/generator/types.ts'
import { createCaseMapper } from '../../../engine/map/map-case.ts'
import type { Test } from '../../../engine/map/mapped-suite.ts'
import { formatterOf } from '../../../engine/format/format.ts'
import { callGuesses, errorGuesses } from '../../../learner/declarative.ts'
import type { PrintContext } from '../../../learner/layout.ts'
import { createLearner, type Approach, type LearnedRules } from '../../../learner/learn.ts'
import { printTests } from '../../../learner/print.ts'
import { pairTests, type TestPair } from '../../../pairing/pairing.ts'
import { excerptsOf } from '../../../reader/excerpts.ts'
import { maskOf } from '../../../reader/generic/placeholders.ts'
import type { ReadTest } from '../../../reader/model.ts'
import type { SourceSpan, CodeTerm } from '../../../reader/terms.ts'
import { holdBackNewKinds, holdBackUnrunnable } from './hold-back.ts'
import { printGenerator, type GeneratorParts } from './print.ts'
import type { AdoptContext } from '../context.ts'
import {
  draftCandidate,
  generatedCases,
  limitCases,
  loadCandidate,
  evaluateGenerator,
  testsByCase,
  type Evaluation,
} from './evaluate.ts'

/** A learned generator and its evaluation. */
export interface LearnedCandidate {
  context: AdoptContext
  learned: LearnedRules
  /** The generator's `test` functions. */
  parts: GeneratorParts
  evaluation: Evaluation
}

/** Learns from the paired tests. If cases remain untested, also tries excerpts of longer tests. */
export function learnGenerator(context: AdoptContext): LearnedCandidate | undefined {
  const { replaceable } = context
  const pairs = context.pairs.filter(({ test }) => replaceable.tests.has(test))
  const best = pairs.length > 0 ? learnFrom(context, pairs) : undefined
  if (best?.evaluation.untested.length === 0) return best
  const unreplaced = [...replaceable.tests.keys()].filter(
    (test) => !best?.evaluation.replaced.has(test),
  )
  const taught = pairs.filter(({ test }) => !unreplaced.includes(test))
  const remaining = context.info.included.filter(
    (item) => !taught.some((pair) => pair.item === item),
  )
  // A test that covers several cases stays hand-written, but shows how to write a test for each.
  const allExcerpts = unreplaced.flatMap((test) => excerptsOf(test, context.facts))
  const excerpts = pairTests(context.old, allExcerpts, remaining).filter(({ isSure }) => isSure)
  if (excerpts.length === 0) return best
  const lone = pairs.filter(
    ({ test, item }) =>
      unreplaced.includes(test) &&
      !excerpts.some((pair) => pair.item === item || pair.test.start === test.start),
  )
  return pickBetter(best, learnFrom(context, [...taught, ...lone, ...excerpts]))
}

/** The candidate that replaces more tests. On a tie, more new tests win, and then shorter code. */
export function pickBetter(
  first?: LearnedCandidate,
  second?: LearnedCandidate,
): LearnedCandidate | undefined {
  if (!first || !second) return first ?? second
  const lead = (measure: (candidate: LearnedCandidate) => number): number =>
    measure(second) - measure(first)
  const order =
    lead(({ evaluation }) => evaluation.replaced.size) ||
    lead(({ evaluation }) => evaluation.added.length) ||
    -lead(({ parts }) => printGenerator(parts).length)
  return order > 0 ? second : first
}

/** Tries one approach after another, until one reproduces all paired tests. */
function learnFrom(
  context: AdoptContext,
  pairs: readonly TestPair[],
): LearnedCandidate | undefined {
  const { workspace, facts, info, old, replaceable } = context
  const { included } = info
  const { syntax } = workspace.target
  const setups = new Map([...replaceable.tests].map(([test, setup]) => [test.start, setup]))
  const setupOf = ({ start }: ReadTest): CodeTerm[] | undefined => setups.get(start)
  const learn = createLearner({ text: old.text, pairs, setupOf, included, syntax, facts })
  const whole = pairs.filter(({ test }) => !test.omitted)
  const tried = new Set<string>()
  let best: LearnedCandidate | undefined
  let hasMismatch = false

  const tryApproach = (approach: Approach): void => {
    const learned = learn(approach)
    const taught =
      learned?.templates.flatMap((template) => template.pairs.map(({ item }) => item)) ?? []
    if (!learned || taught.length === 0 || taught.length < (best?.evaluation.replaced.size ?? 0))
      return
    const parts = printTests(learned.rules, droppedSpansOf(learned), printContextOf(context))
    if (tried.has(printGenerator(parts))) return
    tried.add(printGenerator(parts))
    // A case without an existing test may be so different that its generated code does not parse.
    const known = included.filter(({ property }) =>
      taught.some((item) => item.property === property),
    )
    const evaluation =
      evaluateLearned(context, parts, known) ?? evaluateLearned(context, parts, taught)
    const excerpted = taught.filter((item) => !whole.some((pair) => pair.item === item))
    hasMismatch ||= !evaluation || evaluation.replaced.size < taught.length - excerpted.length
    if (evaluation?.replaced.size)
      best = pickBetter(best, {
        context,
        learned,
        parts,
        evaluation: holdBackUnrunnable(context, holdBackNewKinds(context, evaluation, excerpted)),
      })
  }
  const isDone = (): boolean => best !== undefined && best.evaluation.replaced.size >= whole.length
  const isSimple = (): boolean => isDone() && best!.learned.templates.length <= 2
  const hasVariables = pairs.some(({ test }) => test.normal.length !== test.written.length)
  const hasProperties = new Set(pairs.map(({ item }) => item.property)).size > 1
  for (const itemByItem of [false, true]) {
    if (itemByItem && !hasMismatch) break
    for (const form of hasVariables ? (['normal', 'written'] as const) : (['normal'] as const)) {
      if (isDone()) break
      tryApproach({ form, itemByItem, byProperty: false })
      if (hasProperties && !isSimple()) tryApproach({ form, itemByItem, byProperty: true })
    }
  }
  return best
}

/**
 * The text in the templates that must not be generated: comments that only some tests have, and the
 * statements that an excerpt omits.
 */
function droppedSpansOf({ templates }: LearnedRules): SourceSpan[] {
  return templates.flatMap(({ template: { start, end }, pairs }) => {
    const tests = pairs.map(({ test }) => test)
    const isShared = (text: string): boolean =>
      tests.every(({ comments }) => comments.some((other) => other.text === text))
    const unshared = tests[0]!.comments.filter(
      (comment) => comment.start >= start && comment.end <= end && !isShared(comment.text),
    )
    return [...unshared, ...(tests[0]!.omitted ?? [])]
  })
}

/**
 * Evaluates the learned functions on those of `cases` that they can generate. An error is recorded
 * in `context.tried`.
 */
function evaluateLearned(
  context: AdoptContext,
  parts: GeneratorParts,
  cases: readonly Case[],
): Evaluation | undefined {
  const { workspace, info } = context
  const { exercise, included } = info
  const source = printGenerator(parts)
  try {
    const module = loadCandidate(context, { source })
    const request = { ...workspace, slug: exercise.slug, module, included, known: included }
    const { codeFor } = createCaseMapper(request)
    // A lookup table may not have a case's word, or the language may have no literal for its value.
    const others = included.filter(
      (item) => !cases.includes(item) || !unlessInvalid(() => codeFor(item)),
    )
    const evaluation = evaluateGenerator(context, limitCases(module, [], others))
    context.tried.push({ origin: 'learned', source, same: evaluation.replaced.size })
    return evaluation
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    context.tried.push({ origin: 'learned', source, error: error.message })
    return undefined
  }
}

function printContextOf({ workspace, old }: AdoptContext): PrintContext {
  const { syntax, comment } = workspace.target
  const isFormatted = formatterOf(workspace.track, workspace.target) !== 'none'
  const masks =
    workspace.target.reader &&
    old.tests.flatMap(({ placeholders = [] }) => placeholders.map(maskOf))
  return { text: old.text, syntax, comment, isFormatted, masks }
}

/** Finds declarative options that generate exactly the same code as the learned functions. */
export function findDeclarativeOptions({
  context,
  learned,
  parts,
  evaluation,
}: LearnedCandidate): Generator | undefined {
  const { draft } = evaluation
  if (!context.workspace.target.syntax.call) return undefined
  // No option can generate a setup, or lay out a value in rows.
  if (draft.suite.tests.some(({ setup }) => setup) || printGenerator(parts).includes('${rows('))
    return undefined
  const others = context.info.included.filter((item) => !generatedCases(evaluation).includes(item))
  const codeOf = ({ body }: Test): string => body.text.replace(/,(?=\s*[\])}])|\s/g, '')
  const learnedTests = testsByCase(context, draft)
  const agrees = (options: Generator, onErrors: boolean): boolean => {
    const module = limitCases({ ...draft.request.module, generator: options }, [], others)
    // If the engine rejects the options, the guess was wrong, and that is not an error.
    const guess = unlessInvalid(() => draftCandidate(context, module))
    return (
      guess?.suite.scope.writer.uses.size === 0 &&
      guess.suite.problems.length === 0 &&
      [...testsByCase(context, guess)].every(
        ([item, test]) =>
          (!onErrors && isError(item.expected)) || codeOf(test) === codeOf(learnedTests.get(item)!),
      )
    )
  }
  const [templates, printContext] = [
    learned.templates.map(({ template }) => template),
    printContextOf(context),
  ]
  const call = callGuesses(templates, printContext).find((options) => agrees(options, false))
  const guesses = call ? errorGuesses(templates, printContext) : []
  return guesses.map((error) => ({ ...call, error })).find((options) => agrees(options, true))
}
