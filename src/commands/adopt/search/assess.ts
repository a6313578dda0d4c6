import { isError, stringify } from '../../../support/values.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import type { ErrorShape } from '../../../engine/generator/types.ts'
import type { Answer } from '../probe.ts'
import { onlyConstructs, patternOf, type Chain } from './chain.ts'
import { isEqual, show } from './compare.ts'
import { fitErrors, isSentinel, type ErrorContext, type Trial } from './errors.ts'
import type { Lab } from './lab.ts'
import type { Reading } from './readings.ts'

/** One property of one exercise, and the means to try the solution on it. */
export interface Task extends ErrorContext {
  lab: Lab
  property: string
  cases: readonly Case[]
  readings: readonly Reading[]
  /** How many chains to try on one sample. */
  tries: number
  /** Whether the chain is another property's, and so would not test this one. */
  isTaken(chain: Chain): boolean
}

export interface Miss {
  description: string
  uuid?: string
  expected: string
  actual: string
}

/** How well a chain serves a property. It fits if nothing misses. */
export interface Fit {
  property: string
  chain: Chain
  reading: Omit<Reading, 'expectedOf'>
  /** Absent if no case is an error. */
  error?: ErrorShape
  misses: Miss[]
  /** The number of cases that took too long to judge here. */
  slow: number
}

/** The cost of one call of a tested function with the input as it is. */
const PLAIN_COST = 1.5
const MAX_SLOW = 3

export function passes(reading: Reading, { item, answer }: Trial): boolean {
  return answer.value !== undefined && isEqual(answer.value, reading.expectedOf(item), reading)
}

/** Runs a chain on every case, and picks the plainest reading under which most of them pass. */
export async function assess(task: Task, chain: Chain, readings = task.readings): Promise<Fit> {
  const { trials, errorCall } = await runAll(task, chain)
  const finished = trials.filter(({ answer }) => !answer.timedOut)
  // A slow case is for the real runner to judge, unless the chain is likelier wrong than slow.
  const isCredible =
    finished.length * 2 >= trials.length || (chain.cost <= PLAIN_COST && !onlyConstructs(chain))
  const judged = isCredible ? finished : trials

  let best: Fit | undefined
  for (const reading of readings) {
    const failing = judged.filter(
      (trial) => isError(trial.item.expected) || !passes(reading, trial),
    )
    const mayBeError = ({ item }: Trial): boolean =>
      isError(item.expected) || isSentinel(item.expected)
    const errors = failing.some(mayBeError)
      ? fitErrors(failing.filter(mayBeError), task)
      : undefined
    const missed = failing.filter((trial) => !mayBeError(trial) || errors?.failing.includes(trial))
    // A later reading may say directly what this one says through a returned error value.
    const isRoundabout = best?.error?.when !== undefined && 'returns' in best.error
    const isPlainer = isRoundabout && !errors?.shape.when && missed.length === best!.misses.length
    if (best && missed.length >= best.misses.length && !isPlainer) continue
    best = {
      property: task.property,
      chain,
      reading,
      error: errors && { ...errors.shape, ...(errorCall && { call: errorCall }) },
      slow: trials.length - judged.length,
      misses: missed.map((trial) => missOf(trial, reading)),
    }
    if (missed.length === 0 && !errors?.shape.when) break
  }
  return best!
}

async function runAll(
  { lab, cases }: Task,
  chain: Chain,
): Promise<{ trials: Trial[]; errorCall?: string[] }> {
  const trials: Trial[] = []
  for (const item of cases) {
    const isHopeless =
      !isError(item.expected) && trials.filter(({ answer }) => answer.timedOut).length >= MAX_SLOW
    trials.push({
      item,
      answer: isHopeless
        ? { timedOut: true }
        : await lab.run(item, { call: patternOf(chain), as: chain.as }),
    })
  }

  // An error that comes before the last call needs a shorter call, which ends where it is thrown.
  const errors = trials.filter(({ item }) => isError(item.expected))
  if (!errors.some(({ answer }) => answer.error?.inSetup)) return { trials }
  const last = chain.steps.findLastIndex(({ isStatement }) => isStatement)
  const steps =
    last === -1
      ? chain.steps
      : [...chain.steps.slice(0, last), { ...chain.steps[last]!, isStatement: false }]
  const errorCall = patternOf({ steps })
  for (const trial of errors)
    trial.answer = await lab.run(trial.item, { call: errorCall, as: chain.as })
  return { trials, errorCall }
}

export function isBetter(fit: Fit, than: Fit | undefined): boolean {
  return !than || fit.misses.length + fit.slow / 2 < than.misses.length + than.slow / 2
}

function missOf({ item, answer }: Trial, reading: Reading): Miss {
  const expected = isError(item.expected)
    ? `the error ${stringify(item.expected.error)}`
    : show(reading.expectedOf(item))
  return {
    description: fullDescription(item),
    uuid: item.uuid,
    expected: shorten(expected),
    actual: shorten(describeAnswer(answer)),
  }
}

export function describeAnswer({ value, error, timedOut, crash }: Answer): string {
  if (value !== undefined) return show(value)
  if (timedOut) return 'no answer within the time limit'
  return error ? `the error ${stringify(error.message)}` : `no answer: ${crash}`
}

function shorten(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}...` : text
}
