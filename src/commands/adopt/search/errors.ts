import { entriesOf, isError } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Syntax } from '../../../engine/code/syntax.ts'
import type { ErrorShape } from '../../../engine/generator/types.ts'
import { fillIn } from '../../../engine/map/expectation.ts'
import type { Evidence } from '../evidence.ts'
import type { Answer } from '../probe.ts'
import { encodeExpected, isEqual } from './compare.ts'

export interface Trial {
  item: Case
  answer: Answer
}

export interface ErrorContext {
  syntax: Syntax
  evidence: Evidence
  matchesPartOfMessage: boolean
  defaultError?: string
}

/** The values that stand for "no answer", in data and in solutions. */
const SENTINELS = [null, false, -1] as const
const RETURNED = [undefined, null, false, -1, '', [], {}] as const

export function isSentinel(value: unknown): value is (typeof SENTINELS)[number] {
  return SENTINELS.some((sentinel) => sentinel === value)
}

/**
 * Finds how the solution shows errors. `trials` are the cases that expect an error, and those that
 * expect a value such as `null` but did not get it. Nothing is allowed that the old suite forbids.
 */
export function fitErrors(
  trials: readonly Trial[],
  context: ErrorContext,
): { shape: ErrorShape; failing: Trial[] } {
  const shapes = [thrownShape(trials, context), ...returnedShapes(trials, context)]
  return shapes.reduce((best, next) => (next.failing.length < best.failing.length ? next : best))
}

function thrownShape(
  trials: readonly Trial[],
  { evidence, matchesPartOfMessage, defaultError }: ErrorContext,
): ReturnType<typeof fitErrors> {
  const isChosen = ({ answer: { error }, item }: Trial): boolean =>
    error !== undefined &&
    !error.isAccident &&
    !error.inSetup &&
    (isError(item.expected) || evidence.expectsErrors())
  const thrown = trials.filter(isChosen)
  const failing = trials.filter((trial) => !isChosen(trial))
  const says =
    (text: string) =>
    ({ answer }: Trial): boolean =>
      matchesPartOfMessage ? answer.error!.message.includes(text) : answer.error!.message === text
  const saysFilled = (text: string) => (trial: Trial) => says(fillIn(text, trial.item.input))(trial)
  // The old tests' literals include their inputs, which a message may happen to contain.
  const isWording = (text: string, group: readonly Trial[]): boolean =>
    group.every(saysFilled(text)) &&
    group.every(({ answer }) => text.length >= Math.min(answer.error!.message.length, 8))

  const groups = new Map<string | undefined, Trial[]>()
  for (const trial of thrown) {
    const canonical = isError(trial.item.expected) ? trial.item.expected.error : undefined
    groups.set(canonical, [...(groups.get(canonical) ?? []), trial])
  }
  const wordings = new Map<string | undefined, string | false>()
  for (const [canonical, group] of groups) {
    const wording =
      canonical !== undefined && group.every(says(canonical))
        ? canonical
        : [...evidence.messages, ...withPlaceholders(group, evidence)].find((text) =>
            isWording(text, group),
          )
    if (wording !== undefined || evidence.expectsErrors('any'))
      wordings.set(canonical, wording ?? false)
    else failing.push(...group)
  }

  // Students' solutions throw the class that the old suite asks for, which may be a wider one.
  const classOf = ({ answer }: Trial): string | undefined => {
    const { classes = [] } = answer.error!
    const asked = classes.find((name) => evidence.tests(name.split(/\W+/).at(-1)!))
    const chosen = asked ?? (classes.includes(defaultError!) ? defaultError : classes[0])
    return chosen === defaultError ? undefined : chosen?.replaceAll('::', '.')
  }
  const types = new Map([...groups].map(([canonical, group]) => [canonical, classOf(group[0]!)]))
  for (const [canonical, group] of groups)
    failing.push(
      ...group.filter((item) => classOf(item) !== types.get(canonical) && !failing.includes(item)),
    )
  const type = typeOption(types)
  const when = [...new Set(thrown.map(({ item }) => item.expected).filter(isSentinel))]
  const message = messageOption(wordings, evidence)
  return {
    shape: {
      ...(type && { type }),
      ...(message !== undefined && { message }),
      ...(when.length > 0 && { when }),
    },
    failing,
  }
}

/** The old suite's messages that quote a case's input, with `{key}` in its place. */
function withPlaceholders(group: readonly Trial[], { messages }: Evidence): string[] {
  return group
    .filter(({ answer }) => messages.includes(answer.error!.message))
    .flatMap(({ item, answer }) => {
      const { message } = answer.error!
      const quoted = entriesOf(item.input).filter(
        ([, value]) => typeof value !== 'object' && value !== '' && message.includes(String(value)),
      )
      const replace = (inputs: typeof quoted): string =>
        inputs.reduce((text, [key, value]) => text.replace(String(value), `{${key}}`), message)
      return [...quoted.map((input) => replace([input])), replace(quoted)]
    })
}

function typeOption(
  types: ReadonlyMap<string | undefined, string | undefined>,
): ErrorShape['type'] {
  const distinct = [...new Set(types.values())]
  if (distinct.length <= 1) return distinct[0]
  return Object.fromEntries(
    [...types].filter((pair): pair is [string, string] => pair.every(Boolean)),
  )
}

function messageOption(
  wordings: ReadonlyMap<string | undefined, string | false>,
  evidence: Evidence,
): ErrorShape['message'] {
  const own = [...wordings].filter(([canonical, wording]) => wording !== canonical)
  if (own.length === 0) return undefined
  const distinct = new Set(wordings.values())
  if (distinct.size === 1 && (wordings.size > 1 || wordings.has(undefined) || distinct.has(false)))
    return own[0]![1]
  // Where the old suite asserts no wording at all, one that matches upstream's does so by chance.
  if (!evidence.expectsErrors('message')) return false
  return Object.fromEntries(
    own.filter((pair): pair is [string, string | false] => pair[0] !== undefined),
  )
}

function returnedShapes(
  trials: readonly Trial[],
  { syntax, evidence }: ErrorContext,
): ReturnType<typeof fitErrors>[] {
  if (evidence.expectsErrors()) return []
  const when = [...new Set(trials.map(({ item }) => item.expected).filter(isSentinel))]
  const isShown = (value: unknown): boolean =>
    typeof value === 'object' && value !== null ? evidence.hasEmpty() : evidence.hasLiteral(value)
  const fixed = RETURNED.filter(
    (value) => isShown(value) && (value !== undefined || syntax.absent),
  ).map((returns) => ({
    shape: { returns, ...(when.length > 0 && { when }) },
    failing: trials.filter(
      ({ answer }) =>
        answer.value === undefined || !isEqual(answer.value, encodeExpected(returns, syntax)),
    ),
  }))
  // The error as upstream writes it, or its text, returned rather than thrown.
  const worded = [(message: string) => ({ error: message }), (message: string) => message].map(
    (returns) => ({
      shape: { returns },
      failing: trials.filter(
        ({ item: { expected }, answer }) =>
          !isError(expected) ||
          answer.value === undefined ||
          !isEqual(answer.value, encodeExpected(returns(expected.error), syntax)),
      ),
    }),
  )
  return [...fixed, ...worded]
}
