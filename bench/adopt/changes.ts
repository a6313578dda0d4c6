// Makes small changes to a case. This shares no code with src/checks, because it measures that
// code.
import {
  entriesOf,
  Float,
  isError,
  isObject,
  objectOf,
  stringify,
  type Json,
  type JsonObject,
} from '../../src/support/values.ts'
import type { Case } from '../../src/track/cases/case.ts'

/** In a longer list, only the first, the middle and the last item are changed. */
const SHORT_LIST = 8

export const CHANGE_KINDS = [
  'another property',
  'a first error',
  'another value',
  'a longer list',
  'a shorter list',
  'one more key',
] as const

/** Keys and indexes, from the case down: `['input', 'rows', 0]`. */
export type Path = readonly (string | number)[]

export interface Change {
  kind: (typeof CHANGE_KINDS)[number]
  path: Path
  /** The ways to make this change. The change counts as missed if any variant is missed. */
  variants: Case[]
  /** Other cases whose test the changed case must not get, besides the unchanged case's test. */
  lookalikes?: Case[]
  /** Whether the change also counts as missed if the test gets one more `undefined` or `nil`. */
  mayLeaveGap?: boolean
}

/** `siblings` are the generated cases with the same property, including `item`. */
export function changesOf(item: Case, siblings: readonly Case[]): Change[] {
  const parts = [...partsOf(item.input, ['input']), ...partsOf(item.expected, ['expected'])]
  return [
    {
      kind: 'another property',
      path: ['property'],
      variants: [{ ...item, property: 'brandNewProperty' }],
    },
    ...firstError(item, siblings),
    ...parts.flatMap(([path, value]) => changesAt(item, path, value, siblings)),
  ]
}

function firstError(item: Case, siblings: readonly Case[]): Change[] {
  if (siblings.some(({ expected }) => isError(expected))) return []
  const results = new Map(siblings.map(({ expected }) => [stringify(expected), expected]))
  return [
    {
      kind: 'a first error',
      path: ['expected'],
      variants: [{ ...item, expected: { error: 'this input is not allowed' } }],
      lookalikes: [...results.values()].map((expected) => ({ ...item, expected })),
    },
  ]
}

function changesAt(item: Case, path: Path, value: Json, siblings: readonly Case[]): Change[] {
  const withValue = (next: Json): Case => replaceAt(item, path, next) as Case
  const seen = (at: Path): Json[] => siblings.flatMap((sibling) => valuesAt(sibling, at))
  if (Array.isArray(value)) {
    const added = value.length > 0 ? nextItem(value) : (seen([...path, 0])[0] ?? 1)
    const longer: Change = { kind: 'a longer list', path, variants: [withValue([...value, added])] }
    if (value.length === 0) return [longer]
    // If some case has an empty list, `nil` may be how the track writes an empty list.
    const mayLeaveGap = value.length > 1 || !seen(path).some((other) => stringify(other) === '[]')
    const variants = [withValue(value.slice(0, -1))]
    return [longer, { kind: 'a shorter list', path, variants, mayLeaveGap }]
  }
  // Upstream's schema allows no other key beside `error`.
  if (isError(value)) return []
  if (isObject(value)) {
    const entries = entriesOf(value as JsonObject)
    const isNumbered = entries.length > 0 && entries.every(([key]) => /^\d+$/.test(key))
    const key = isNumbered
      ? String(Math.max(...entries.map(([key]) => Number(key))) + 1)
      : 'brandNewKey'
    const larger = objectOf([...entries, [key, entries.at(-1)?.[1] ?? 1]])
    return [{ kind: 'one more key', path: [...path, key], variants: [withValue(larger)] }]
  }
  const others =
    value === null ? [seen(path).find((other) => other !== null) ?? 1] : otherValues(value)
  return [{ kind: 'another value', path, variants: others.map(withValue) }]
}

function otherValues(leaf: Json): Json[] {
  // A generator that only asks whether a result is true treats `null` as `false`.
  if (typeof leaf === 'boolean') return leaf ? [false] : [true, null]
  if (typeof leaf === 'bigint') return [leaf + 1n]
  if (typeof leaf === 'string') {
    const longer = leaf + (/\d$/.test(leaf) ? '1' : 'q')
    const respelled = leaf.replace(/[a-z\d]/i, (char) =>
      String.fromCharCode(char.charCodeAt(0) + (/[z9]/i.test(char) ? -1 : 1)),
    )
    // A generator that turns a string into a name drops a leading minus sign.
    return [longer, `-${leaf}`, ...(respelled === leaf ? [] : [respelled])]
  }
  const number = Number(leaf)
  const next = number + 1 === number ? number * 2 : number + 1
  return [leaf instanceof Float ? new Float(next) : next]
}

/**
 * An item like the last one. A number or a string is made unique, because a set drops duplicates.
 */
function nextItem(list: readonly Json[]): Json {
  let item = list.at(-1)!
  while (['number', 'string'].includes(typeof item) && list.includes(item))
    item = otherValues(item)[0]!
  return item
}

function partsOf(value: Json, path: Path): [Path, Json][] {
  const inner = childrenOf(value).filter(
    (_, index, { length }) =>
      !Array.isArray(value) || length <= SHORT_LIST || [0, length >> 1, length - 1].includes(index),
  )
  return [[path, value], ...inner.flatMap(([key, child]) => partsOf(child, [...path, key]))]
}

function childrenOf(value: unknown): [string | number, Json][] {
  if (Array.isArray(value)) return [...(value as Json[]).entries()]
  return isObject(value) ? entriesOf(value as JsonObject) : []
}

/** The values at a path, in which an index stands for every item of its list. */
function valuesAt(value: unknown, [step, ...rest]: Path): Json[] {
  if (step === undefined) return [value as Json]
  return childrenOf(value)
    .filter(([key]) => key === step || (typeof key === 'number' && typeof step === 'number'))
    .flatMap(([, child]) => valuesAt(child, rest))
}

function replaceAt(value: unknown, [step, ...rest]: Path, next: Json): unknown {
  if (step === undefined) return next
  const children = childrenOf(value).map(
    ([key, child]) => [String(key), key === step ? replaceAt(child, rest, next) : child] as const,
  )
  return Array.isArray(value) ? children.map(([, child]) => child) : objectOf(children)
}
