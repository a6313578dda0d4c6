// Holds the cases that a suite would gain to the kinds of case that its old tests show.
import type { Case } from '../../track/cases/case.ts'
import { deriveLimits, noveltyUnder } from '../../checks/derive-limits.ts'
import { createProbe } from '../../checks/probe.ts'
import { withholding, type Trial } from './trial.ts'

/** The trial, with no test for a case that is the first of its kind. `excerpted` have a test among others. */
export function withoutNewKinds(trial: Trial, excerpted: readonly Case[] = []): Trial {
  if (trial.gained.length === 0) return trial
  const probe = createProbe(trial.draft)
  // Whether a new error is worded like the old ones is left to the example solution to show.
  const limits = deriveLimits(probe, [...new Set([...trial.replaced.values(), ...excerpted])], {
    anyMessage: true,
  })
  const novelties = trial.gained.flatMap((item) => {
    const novelty = noveltyUnder(limits, probe, item)
    return novelty
      ? [[item, { reason: `It is the first case of its kind: ${novelty}.` }] as const]
      : []
  })
  return withholding(trial, new Map(novelties))
}
