// Runs the learner with each of its approaches, evaluates the generator that each produces, and
// keeps the best.
import { TrackgenError, unlessInvalid } from '../../support/problem.ts'
import { isError } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { createCaseMapper } from '../../engine/map/map-case.ts'
import type { Test } from '../../engine/map/map-suite.ts'
import { formatterOf } from '../../engine/format/format.ts'
import { callGuesses, errorGuesses } from '../../learner/declarative.ts'
import type { PrintContext } from '../../learner/layout.ts'
import { createLearner, type Approach, type Learned } from '../../learner/learn.ts'
import { printTests } from '../../learner/print.ts'
import { pairTests, type Pair } from '../../pairing/pairing.ts'
import { excerptsOf } from '../../reader/excerpts.ts'
import { maskOf } from '../../reader/generic/places.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Span, Term } from '../../reader/terms.ts'
import { withoutNewKinds, withoutUnproven } from './limits.ts'
import { writeModule, type ModuleParts } from './module-text.ts'
import type { Study } from './study.ts'
import {
  draftIn,
  generatedBy,
  limitedTo,
  load,
  runTrial,
  testsByCase,
  type Trial,
} from './trial.ts'

/** A learned generator and its evaluation. */
export interface Attempt {
  study: Study
  learned: Learned
  /** The generator's `test` functions. */
  parts: ModuleParts
  trial: Trial
}

/** Learns from the paired tests. If cases remain untested, also tries excerpts of longer tests. */
export function bestAttempt(study: Study): Attempt | undefined {
  const { place } = study
  const pairs = study.pairs.filter(({ test }) => place.tests.has(test))
  const best = pairs.length > 0 ? learnFrom(study, pairs) : undefined
  if (best?.trial.untested.length === 0) return best
  const odd = [...place.tests.keys()].filter((test) => !best?.trial.replaced.has(test))
  const taught = pairs.filter(({ test }) => !odd.includes(test))
  const open = study.subject.included.filter((item) => !taught.some((pair) => pair.item === item))
  // A test that covers several cases stays hand-written, but shows how to write a test for each.
  const parts = odd.flatMap((test) => excerptsOf(test, study.facts))
  const excerpts = pairTests(study.old, parts, open).filter(({ isSure }) => isSure)
  if (excerpts.length === 0) return best
  const lone = pairs.filter(
    ({ test, item }) =>
      odd.includes(test) &&
      !excerpts.some((pair) => pair.item === item || pair.test.start === test.start),
  )
  return better(best, learnFrom(study, [...taught, ...lone, ...excerpts]))
}

/** The candidate that replaces more tests. On a tie, more new tests win, and then shorter code. */
export function better(first?: Attempt, second?: Attempt): Attempt | undefined {
  if (!first || !second) return first ?? second
  const lead = (measure: (attempt: Attempt) => number): number => measure(second) - measure(first)
  const order =
    lead(({ trial }) => trial.replaced.size) ||
    lead(({ trial }) => trial.gained.length) ||
    -lead(({ parts }) => writeModule(parts).length)
  return order > 0 ? second : first
}

/** Tries one approach after another, until one reproduces all paired tests. */
function learnFrom(study: Study, pairs: readonly Pair[]): Attempt | undefined {
  const { workspace, facts, subject, old, place } = study
  const { included } = subject
  const { syntax } = workspace.target
  const setups = new Map([...place.tests].map(([test, setup]) => [test.start, setup]))
  const setupOf = ({ start }: ReadTest): Term[] | undefined => setups.get(start)
  const learn = createLearner({ text: old.text, pairs, setupOf, included, syntax, facts })
  const whole = pairs.filter(({ test }) => !test.omitted)
  const tried = new Set<string>()
  let best: Attempt | undefined
  let isMisspelled = false

  const attempt = (approach: Approach): void => {
    const learned = learn(approach)
    const taught =
      learned?.templates.flatMap((template) => template.pairs.map(({ item }) => item)) ?? []
    if (!learned || taught.length === 0 || taught.length < (best?.trial.replaced.size ?? 0)) return
    const parts = printTests(learned.rules, foreignTo(learned), printContextOf(study))
    if (tried.has(writeModule(parts))) return
    tried.add(writeModule(parts))
    // A case without an existing test may be so different that its generated code does not parse.
    const known = included.filter(({ property }) =>
      taught.some((item) => item.property === property),
    )
    const trial = trialOf(study, parts, known) ?? trialOf(study, parts, taught)
    const excerpted = taught.filter((item) => !whole.some((pair) => pair.item === item))
    isMisspelled ||= !trial || trial.replaced.size < taught.length - excerpted.length
    if (trial?.replaced.size)
      best = better(best, {
        study,
        learned,
        parts,
        trial: withoutUnproven(study, withoutNewKinds(study, trial, excerpted)),
      })
  }
  const isDone = (): boolean => best !== undefined && best.trial.replaced.size >= whole.length
  const isSimple = (): boolean => isDone() && best!.learned.templates.length <= 2
  const hasVariables = pairs.some(({ test }) => test.normal.length !== test.written.length)
  const hasProperties = new Set(pairs.map(({ item }) => item.property)).size > 1
  for (const spellsOut of [false, true]) {
    if (spellsOut && !isMisspelled) break
    for (const form of hasVariables ? (['normal', 'written'] as const) : (['normal'] as const)) {
      if (isDone()) break
      attempt({ form, spellsOut, byProperty: false })
      if (hasProperties && !isSimple()) attempt({ form, spellsOut, byProperty: true })
    }
  }
  return best
}

/** The text in the templates that is not to be generated: comments that only some tests have, and the statements that an excerpt omits. */
function foreignTo({ templates }: Learned): Span[] {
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
function trialOf(study: Study, parts: ModuleParts, cases: readonly Case[]): Trial | undefined {
  const { workspace, subject } = study
  const { exercise, included } = subject
  const source = writeModule(parts)
  try {
    const module = load(study, { source })
    const request = { ...workspace, slug: exercise.slug, module, included, known: included }
    const { codeFor } = createCaseMapper(request)
    // A lookup table may not have a case's word, or the language may have no literal for its value.
    const others = included.filter(
      (item) => !cases.includes(item) || !unlessInvalid(() => codeFor(item)),
    )
    const trial = runTrial(study, limitedTo(module, [], others))
    study.tried.push({ origin: 'learned', source, same: trial.replaced.size })
    return trial
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    study.tried.push({ origin: 'learned', source, error: error.message })
    return undefined
  }
}

function printContextOf({ workspace, old }: Study): PrintContext {
  const { syntax, comment } = workspace.target
  const isFormatted = formatterOf(workspace.track, workspace.target) !== 'none'
  const masks =
    workspace.target.reader && old.tests.flatMap(({ places = [] }) => places.map(maskOf))
  return { text: old.text, syntax, comment, isFormatted, masks }
}

/** Finds declarative options that generate exactly the same code as the learned functions. */
export function declarative({ study, learned, parts, trial }: Attempt): Generator | undefined {
  const { draft } = trial
  if (!study.workspace.target.syntax.call) return undefined
  // No option can generate a setup, or lay out a value in rows.
  if (draft.suite.tests.some(({ setup }) => setup) || writeModule(parts).includes('${rows('))
    return undefined
  const others = study.subject.included.filter((item) => !generatedBy(trial).includes(item))
  const codeOf = ({ body }: Test): string => body.text.replace(/,(?=\s*[\])}])|\s/g, '')
  const learnedTests = testsByCase(study, draft)
  const agrees = (options: Generator, onErrors: boolean): boolean => {
    const module = limitedTo({ ...draft.request.module, generator: options }, [], others)
    // If the engine rejects the options, the guess was wrong, and that is not an error.
    const guess = unlessInvalid(() => draftIn(study, module))
    return (
      guess?.suite.scope.writer.uses.size === 0 &&
      guess.suite.problems.length === 0 &&
      [...testsByCase(study, guess)].every(
        ([item, test]) =>
          (!onErrors && isError(item.expected)) || codeOf(test) === codeOf(learnedTests.get(item)!),
      )
    )
  }
  const [templates, context] = [
    learned.templates.map(({ template }) => template),
    printContextOf(study),
  ]
  const call = callGuesses(templates, context).find((options) => agrees(options, false))
  const guesses = call ? errorGuesses(templates, context) : []
  return guesses.map((error) => ({ ...call, error })).find((options) => agrees(options, true))
}
