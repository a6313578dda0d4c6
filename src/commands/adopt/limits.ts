// Holds the cases that a suite would gain to the kinds of case that its old tests show.
import { isObject } from '../../support/values.ts'
import { camel, quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { deriveLimits, noveltyUnder } from '../../checks/derive-limits.ts'
import { createProbe } from '../../checks/probe.ts'
import type { ReadTest } from '../../reader/model.ts'
import { termsIn } from '../../reader/terms.ts'
import type { Study } from './study.ts'
import { withholding, type Trial } from './trial.ts'

/** The trial, with no test for a case that is the first of its kind. `excerpted` have a test among others. */
export function withoutNewKinds({ old }: Study, trial: Trial, excerpted: readonly Case[]): Trial {
  if (trial.gained.length === 0) return trial
  const probe = createProbe(trial.draft)
  // Whether a new error is worded like the old ones is left to the example solution to show.
  const limits = deriveLimits(probe, [...new Set([...trial.replaced.values(), ...excerpted])], {
    anyMessage: true,
    mayIgnore: () => true,
  })
  const novelties = trial.gained.flatMap((item) => {
    const novelty =
      noveltyUnder(limits, probe, item) ?? unknownStep(item, trial.made.get(item)!, old.text)
    return novelty
      ? [[item, { reason: `It is the first case of its kind: ${novelty}.` }] as const]
      : []
  })
  return withholding(trial, new Map(novelties))
}

const UNPROVEN =
  'The old suite has no test for it, and a new one cannot be run. Set "script" under [verify] in trackgen.toml, or review the test, and adopt it with --accept.'

/** With the generic reader a track may have nothing that runs a suite, and then it gains no test unasked. */
export function withoutUnproven({ workspace }: Study, trial: Trial): Trial {
  if (!workspace.target.reader || workspace.runner) return trial
  return withholding(trial, new Map(trial.gained.map((item) => [item, { reason: UNPROVEN }])))
}

/** The cases that the generator can write, and that get no test only because none can be run. */
export function unproven({ held }: Trial): Case[] {
  return [...held].flatMap(([item, { reason }]) => (reason === UNPROVEN ? item : []))
}

/** A step that the old suite never takes is one that students were not asked for. */
function unknownStep({ input }: Case, { written }: ReadTest, oldText: string): string | undefined {
  const steps = Object.values(input).filter(Array.isArray).flat().filter(isObject)
  const words = steps
    .flatMap(Object.values)
    .filter((value) => typeof value === 'string')
    .map(camel)
  const name = written
    .flatMap(termsIn)
    .flatMap(({ value, children, node }) => (value || children.length > 0 ? [] : node.text))
    .find((text) => !oldText.includes(text) && words.includes(camel(text)))
  return name && `no old test has the step ${quote(name)}`
}
