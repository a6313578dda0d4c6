import { isError, stringify } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Treatment } from '../../track/cases/marks.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { identityOf } from './gate.ts'
import { callGuesses, errorGuesses } from './learn/declarative.ts'
import { createLearner, type Approach, type Learned } from './learn/learn.ts'
import { printTest } from './learn/print.ts'
import { marksFor, stateOf } from './marks.ts'
import { writeModule, type ModuleParts } from './module-text.ts'
import { draftIn, load, runTrial, type Study, type Trial } from './trial.ts'

/** A learned module, and what the gate made of it. */
interface Attempt {
  learned: Learned
  parts: ModuleParts
  trial: Trial
}

/** Tries one approach after another, until one gives all the tests that it could. */
export function bestAttempt(study: Study): Attempt | undefined {
  const {
    workspace: { target, track },
    subject: { included },
    old,
    place,
  } = study
  const pairs = new Map([...study.pairs].filter(([test]) => place.tests.includes(test)))
  const learn = createLearner({ text: old.text, pairs, included, syntax: target.syntax })
  const isFormatted = (track.settings.formatter ?? target.formatter ?? 'none') !== 'none'
  const hasVariables = [...pairs.keys()].some(
    ({ normal, written }) => normal.length !== written.length,
  )
  const tried = new Set<string>()
  let best: Attempt | undefined
  let isMisspelled = false

  const attempt = (approach: Approach): void => {
    const learned = learn(approach)
    if (learned.size === 0 || learned.size <= (best?.trial.replaced.size ?? 0)) return
    const { tables, field } = printTest(
      learned.tree,
      { text: old.text, syntax: target.syntax, comment: target.comment, isFormatted },
      learned.ownComments,
    )
    const treatments = new Map<Case, Treatment>(
      [...pairs].map(([test, item]) => [item, stateOf(test)]),
    )
    for (const item of included)
      if (!learned.served.includes(item)) treatments.set(item, { handWritten: true })
    const parts = {
      constants: tables,
      fields: [field],
      options: { ignore: learned.unread, marks: marksFor(treatments) },
    }
    const source = writeModule(parts)
    if (tried.has(source)) return
    tried.add(source)
    try {
      const trial = withoutTwins(runTrial(study, load(study, source)))
      isMisspelled ||= trial.replaced.size < learned.size
      if (trial.replaced.size > (best?.trial.replaced.size ?? 0)) best = { learned, parts, trial }
    } catch {
      isMisspelled = true
    }
  }
  const isDone = (): boolean => best !== undefined && best.trial.replaced.size >= pairs.size
  for (const spellsOut of [false, true]) {
    if (spellsOut && !isMisspelled) break
    for (const form of hasVariables ? (['normal', 'written'] as const) : (['normal'] as const))
      if (!isDone()) attempt({ form, spellsOut })
  }
  return best
}

/** A case whose test is that of a case with other data has lost some of its own, and is not gained. */
function withoutTwins(trial: Trial): Trial {
  const dataOf = ({ input, expected }: Case): string => stringify([input, expected])
  const isTwin = (item: Case): boolean =>
    [...trial.made].some(
      ([other, test]) =>
        identityOf(test) === identityOf(trial.made.get(item)!) && dataOf(other) !== dataOf(item),
    )
  const twins = trial.gained.filter(isTwin)
  return {
    ...trial,
    gained: trial.gained.filter((item) => !twins.includes(item)),
    untested: [...trial.untested, ...twins],
  }
}

/** Options under which the engine writes the very text of the learned tests. */
export function declarative(
  study: Study,
  { learned, trial: { draft, replaced, gained } }: Attempt,
): Generator | undefined {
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
