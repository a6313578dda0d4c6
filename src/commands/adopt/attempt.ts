import { isError, stringify } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Treatment } from '../../track/cases/marks.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { identityOf } from '../../reader/identity.ts'
import { callGuesses, errorGuesses } from '../../learner/declarative.ts'
import { createLearner, type Approach, type Learned } from '../../learner/learn.ts'
import { printTest } from '../../learner/print.ts'
import { templatesOf } from '../../learner/template.ts'
import { marksFor, stateOf } from './marks.ts'
import { writeModule, type ModuleParts } from './module-text.ts'
import { pairTests, type Pair } from '../../pairing/pairing.ts'
import { excerptsOf } from '../../reader/excerpts.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Term } from '../../reader/terms.ts'
import { draftIn, load, runTrial, withholding, type Study, type Trial } from './trial.ts'

/** A learned module, and what the gate made of it. */
export interface Attempt {
  study: Study
  learned: Learned
  parts: ModuleParts
  trial: Trial
}

/** Tries one approach after another, until one gives all the tests that it could. */
export function bestAttempt(study: Study): Attempt | undefined {
  const { place } = study
  const pairs = study.pairs.filter(({ test }) => place.tests.has(test))
  const best = pairs.length > 0 ? learnFrom(study, pairs) : undefined
  if (best?.trial.untested.length === 0) return best
  const odd = [...place.tests.keys()].filter((test) => !best?.trial.replaced.has(test))
  const taught = pairs.filter(({ test }) => !odd.includes(test))
  const open = study.subject.included.filter((item) => !taught.some((pair) => pair.item === item))
  // A test of several cases stays hand-written, but shows how to write a test for each.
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

/** The one that replaces more old tests, then gains more cases, and then is shorter. */
export function better(first?: Attempt, second?: Attempt): Attempt | undefined {
  if (!first || !second) return first ?? second
  const lead = (measure: (attempt: Attempt) => number): number => measure(second) - measure(first)
  const order =
    lead(({ trial }) => trial.replaced.size) ||
    lead(({ trial }) => trial.gained.length) ||
    -lead(({ parts }) => writeModule(parts).length)
  return order > 0 ? second : first
}

function learnFrom(study: Study, pairs: readonly Pair[]): Attempt | undefined {
  const { workspace, subject, old, place } = study
  const { included } = subject
  const { syntax } = workspace.target
  const setups = new Map([...place.tests].map(([test, setup]) => [test.start, setup]))
  const setupOf = ({ start }: ReadTest): Term[] | undefined => setups.get(start)
  const learn = createLearner({ text: old.text, pairs, setupOf, included, syntax })
  const whole = pairs.filter(({ test }) => !test.omitted)
  const tried = new Set<string>()
  let best: Attempt | undefined
  let isMisspelled = false

  const attempt = (approach: Approach): void => {
    const learned = learn(approach)
    if (!learned?.size || learned.size < (best?.trial.replaced.size ?? 0)) return
    const parts = partsOf(study, whole, learned)
    const source = writeModule(parts)
    if (tried.has(source)) return
    tried.add(source)
    try {
      const trial = withoutTwins(runTrial(study, load(study, source)))
      isMisspelled ||= trial.replaced.size < learned.size - (pairs.length - whole.length)
      if (trial.replaced.size > 0) best = better(best, { study, learned, parts, trial })
    } catch {
      isMisspelled = true
    }
  }
  const isDone = (): boolean => best !== undefined && best.trial.replaced.size >= whole.length
  const isSimple = (): boolean => isDone() && templatesOf(best!.learned.tree).length <= 2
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

function partsOf(
  { workspace, subject, old }: Study,
  pairs: readonly Pair[],
  learned: Learned,
): ModuleParts {
  const { syntax, comment, formatter } = workspace.target
  const isFormatted = (workspace.track.settings.formatter ?? formatter ?? 'none') !== 'none'
  const habitat = { text: old.text, syntax, comment, isFormatted }
  const { tables, field } = printTest(learned.tree, habitat, learned.dropped)
  const treatments = new Map<Case, Treatment>(pairs.map(({ test, item }) => [item, stateOf(test)]))
  for (const item of subject.included)
    if (!learned.served.includes(item)) treatments.set(item, { handWritten: true })
  const options = { ignore: learned.unread, marks: marksFor(treatments) }
  return { constants: tables, fields: [field], options }
}

/** A case whose test is that of a case with other data has lost some of its own, and is not gained. */
function withoutTwins(trial: Trial): Trial {
  const dataOf = ({ input, expected }: Case): string => stringify([input, expected])
  const isTwin = (item: Case): boolean =>
    [...trial.made].some(
      ([other, test]) =>
        identityOf(test) === identityOf(trial.made.get(item)!) && dataOf(other) !== dataOf(item),
    )
  return withholding(trial, trial.gained.filter(isTwin))
}

/** Options under which the engine writes the very text of the learned tests. */
export function declarative({
  study,
  learned,
  trial: { draft, replaced, gained },
}: Attempt): Generator | undefined {
  if (draft.suite.tests.some(({ setup }) => setup)) return undefined
  const { module } = draft.request
  const wanted = new Set([...replaced.values(), ...gained].map(({ uuid }) => uuid))
  const squeezed = (code: string): string => code.replace(/,(?=\s*[\])}])|\s/g, '')
  const agrees = (options: Generator, onErrors: boolean): boolean => {
    try {
      const { suite } = draftIn(
        study,
        { ...module, generator: { ...options, marks: module.generator.marks } },
        draft.regions,
      )
      return (
        suite.scope.writer.uses.size === 0 &&
        suite.problems.length === 0 &&
        suite.tests.every(
          ({ uuid, expected, body }, index) =>
            !wanted.has(uuid) ||
            (!onErrors && isError(expected)) ||
            squeezed(body.text) === squeezed(draft.suite.tests[index]!.body.text),
        )
      )
    } catch {
      return false
    }
  }
  const call = callGuesses(learned.tree, study.old.text).find((options) => agrees(options, false))
  const guesses = call ? errorGuesses(learned.tree, study.old.text) : []
  return guesses.map((error) => ({ ...call, error })).find((options) => agrees(options, true))
}
