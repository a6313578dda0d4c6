import { isError, stringify } from '../../../support/values.ts'
import { isIdentifier } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Member } from '../../../engine/adoption.ts'
import type { Answer } from '../probe.ts'
import type { ArgumentContext } from './forms.ts'
import { slotSets } from './slots.ts'
import { assess, isBetter, passes, type Fit, type Task } from './assess.ts'
import { onlyConstructs, patternOf } from './chain.ts'
import { isNothing } from './compare.ts'
import { isUsable, nextLeads, roundTrips, type Lead } from './leads.ts'
import { instanceReading, withFields } from './results.ts'

const MAX_STEPS = 4
/** How many chains that miss the sample are still run on every case, to report the closest. */
const MAX_LONG_SHOTS = 3
const MAX_HUNG = 4

/**
 * Finds the cheapest chain that serves a property, or else the closest. Chains grow a step at a
 * time on one sample case: what throws there is dropped, and what gives an object is followed.
 */
export async function explore(
  task: Task,
  exports: readonly Member[],
  context: ArgumentContext,
): Promise<Fit | undefined> {
  let best: Fit | undefined
  for (const sample of samplesOf(task.cases)) {
    const fit = await exploreOn(sample, task, exports, context)
    if (fit && isBetter(fit, best)) best = fit
    // Another sample helps only if this one may itself be a case that the solution gets wrong.
    if (best && best.misses.length <= task.cases.length / 2) break
  }
  return best
}

/** Small cases are quick, but the smallest are too plain to tell chains apart. */
function samplesOf(cases: readonly Case[]): Case[] {
  const size = ({ input }: Case): number => stringify(input).length
  const plain = cases.filter(({ expected }) => !isError(expected))
  const telling = plain.filter(
    ({ expected }) => !/^(?:null|false|0|-1|""|\[\]|\{\})$/.test(stringify(expected)),
  )
  const sorted = ([telling, plain].find(({ length }) => length > 0) ?? cases).toSorted(
    (a, b) => size(a) - size(b),
  )
  return [...new Set([sorted[Math.floor(sorted.length / 2)]!, sorted[0]!])]
}

async function exploreOn(
  sample: Case,
  task: Task,
  exports: readonly Member[],
  context: ArgumentContext,
): Promise<Fit | undefined> {
  const { lab, property, cases } = task
  const keys = lab.scope.orders.get(property) ?? []
  let queue: Lead[] = []
  const follow = (lead: Omit<Lead, 'receiver'>, members: readonly Member[]): void => {
    if (lead.steps.length < MAX_STEPS)
      queue = [...queue, ...nextLeads(lead, members, task, context)].sort((a, b) => b.cost - a.cost)
  }
  if (keys.every(isIdentifier)) {
    queue = roundTrips(task, exports)
    for (const [depth, unused] of slotSets(keys, cases).entries())
      follow({ steps: [], as: {}, cost: 0.8 * depth, unused }, exports)
  } else {
    const steps = exports
      .filter(({ kind }) => kind === 'function')
      .map((member) => ({ member, args: ['...input'] }))
    queue = steps.map((step) => ({ steps: [step], as: {}, cost: 0, unused: [], receiver: exports }))
  }

  let best: Fit | undefined
  let longShots = 0
  const hung: Lead[] = []
  const consider = (fit: Fit): void =>
    void (best = isBetter(fit, best) && !task.isTaken(fit.chain) ? fit : best)
  for (
    let tries = 0;
    tries < task.tries && queue.length > 0 && !lab.isSpent && best?.misses.length !== 0;
    tries++
  ) {
    const lead = queue.pop()!
    const answer = await lab.run(sample, { call: patternOf(lead), as: lead.as }, true)
    const members = (answer.members ?? []).filter((member) => isUsable(member, task))
    const last = lead.steps.at(-1)!
    if (last.each) {
      if (!answer.error?.isAccident) follow(lead, lead.receiver)
      continue
    }

    // A longer chain that hangs is likelier wrong than slow, so it waits until others have had a try.
    if (answer.timedOut && (onlyConstructs(lead) || lead.steps.length > 1)) {
      if (lead.unused.length === 0 && !onlyConstructs(lead)) hung.push(lead)
      if (hung.length === MAX_HUNG) consider(await assess(task, hung.shift()!))
      continue
    }

    if (lead.unused.length === 0) {
      const isPromising = isError(sample.expected)
        ? !answer.error?.isAccident
        : task.readings.some((reading) => passes(reading, { item: sample, answer }))
      if (isPromising || (isLongShot(answer, members) && longShots++ < MAX_LONG_SHOTS))
        consider(await assess(task, lead))
      if (!isPromising && members.length > 0) {
        const readings = await instanceReading(task, lead)
        if (readings.length > 0) consider(await assess(task, lead, readings))
        const whole = best?.misses.length === 0 ? undefined : await withFields(task, lead, members)
        if (whole) consider(await assess(task, whole))
      }
    }
    if (members.length > 0) follow(lead, members)
    // A method that gives nothing back may have changed its receiver.
    if (isNothing(answer.value) && last.args && lead.steps.slice(0, -1).some(({ args }) => args)) {
      const steps = [...lead.steps.slice(0, -1), { ...last, isStatement: true }]
      follow(
        { ...lead, steps, cost: lead.cost + 0.5 },
        lead.receiver.filter((member) => member !== last.member),
      )
    }
  }
  if (hung[0] && best?.misses.length !== 0) consider(await assess(task, hung[0]))
  return best
}

function isLongShot(
  { error, timedOut, crash, value }: Answer,
  members: readonly Member[],
): boolean {
  if (value === undefined)
    return timedOut === true || crash !== undefined || error?.isAccident !== true
  return members.every(({ kind }) => kind === 'value')
}
