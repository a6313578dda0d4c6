// The results that are not plain data: objects to be read field by field, and instances to be
// compared with one built from the expected data.
import { entriesOf, isError, isObject, stringify } from '../../../support/values.ts'
import { isIdentifier } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Encoded, Member } from '../../../engine/adoption.ts'
import type { Task } from './assess.ts'
import { patternOf, type Chain, type Step } from './chain.ts'
import { encodeExpected, isEqual } from './compare.ts'
import { likeness } from './likeness.ts'
import type { Reading } from './readings.ts'

const MAX_FIELDS = 6

/** Finds, for each field of `expected`, the member of the chain's result that gives it in every case. */
export async function withFields(
  task: Task,
  chain: Chain,
  members: readonly Member[],
): Promise<Chain | undefined> {
  const cases = task.cases.filter(({ expected }) => !isError(expected))
  const fieldsOf = ({ expected }: Case): [string, unknown][] =>
    Array.isArray(expected)
      ? Object.entries(expected)
      : isObject(expected)
        ? entriesOf(expected)
        : []
  const shapes = new Set(
    cases.map((item) =>
      fieldsOf(item)
        .map(([key]) => key)
        .join(),
    ),
  )
  const keys = cases[0] ? fieldsOf(cases[0]).map(([key]) => key) : []
  const isList = Array.isArray(cases[0]?.expected)
  if (
    shapes.size > 1 ||
    keys.length < 2 ||
    keys.length > MAX_FIELDS ||
    (!isList && !keys.every(isIdentifier))
  )
    return undefined

  const tolerance = Math.max(0, ...task.readings.map((reading) => reading.tolerance ?? 0))
  const unordered = task.readings.some((reading) => reading.unordered === 'deep') && 'deep'
  const steps: Step[] = []
  const gives = async (step: Step, index: number): Promise<boolean> => {
    // Reading one member may set another, so those found so far are read first, as the test will.
    const call = patternOf({ steps: chain.steps, fields: [...steps, step] })
    for (const item of cases) {
      const answer = await task.lab.run(item, { call, as: chain.as })
      const value = Array.isArray(answer.value) ? answer.value.at(-1) : undefined
      if (
        value === undefined ||
        !isEqual(value, encodeExpected(fieldsOf(item)[index]![1], task.syntax), {
          tolerance,
          unordered,
        })
      )
        return false
    }
    return true
  }
  for (const [index, key] of keys.entries()) {
    const readable = members
      .filter(
        (member) =>
          !['class', 'error'].includes(member.kind) &&
          !steps.some((step) => step.member === member),
      )
      .sort((a, b) => likeness(key, b.name) - likeness(key, a.name))
    for (const member of readable) {
      const step = { member, args: member.kind === 'value' ? undefined : [] }
      if (steps.length === index && (await gives(step, index))) steps.push(step)
    }
    if (steps.length === index) return undefined
  }
  return {
    ...chain,
    fields: isList ? steps : Object.fromEntries(keys.map((key, index) => [key, steps[index]!])),
  }
}

/** The chain's first call with `name` in place of its one argument: `new Rational(...expected)`. */
export function rebuild({ steps }: Pick<Chain, 'steps'>, name: string): string | undefined {
  const index = steps.findIndex(({ args }) => args !== undefined)
  const args = steps[index]?.args?.flatMap((arg) => arg.split(', ')) ?? []
  const roots = new Set(args.map((arg) => /^(?:\.\.\.)?(\w+)(?:\.\w+)*$/.exec(arg)?.[1]))
  const [root] = roots
  if (roots.size !== 1 || root === undefined) return undefined
  const renamed = {
    ...steps[index]!,
    args: args.map((arg) => arg.replace(root, name)),
    isStatement: false,
  }
  return patternOf({ steps: [...steps.slice(0, index), renamed] })[0]
}

/** A reading that builds the expected instance as the chain builds its receiver. */
export async function instanceReading(task: Task, chain: Chain): Promise<Reading[]> {
  const pattern = chain.steps.length > 1 ? rebuild(chain, 'expected') : undefined
  if (pattern === undefined) return []
  const built = new Map<Case, Encoded>()
  for (const item of task.cases.filter(({ expected }) => !isError(expected))) {
    const { value } = await task.lab.run(item, { call: pattern })
    if (typeof value !== 'object' || value === null) return []
    built.set(item, value)
  }
  // An instance that hides its state equals every other, and such a test could not fail.
  const distinct = (values: unknown[]): number => new Set(values.map(stringify)).size
  const wanted = distinct([...built.keys()].map(({ expected }) => expected))
  const isTelling =
    distinct([...built.values()]) >= wanted &&
    [...built.values()].every((value) => /[1-9]|\[\[/.test(stringify(value)))
  return isTelling ? [{ as: [], pattern, expectedOf: (item) => built.get(item) ?? null }] : []
}
