import { Float, isObject, stringify } from '../../../support/values.ts'
import { Marked, withoutLayout } from '../../../engine/code/marked.ts'
import type { Comparison, Syntax } from '../../../engine/code/syntax.ts'
import type { Encoded } from '../../../engine/adoption.ts'

type Tagged = Exclude<Encoded, null | boolean | number | string | Encoded[]>

/** Writes expected data as the probe would report it, with only the distinctions that the target has. */
export function encodeExpected(given: unknown, syntax: Syntax): Encoded {
  const value = withoutLayout(given)
  const encode = (item: unknown): Encoded => encodeExpected(item, syntax)
  if (value === undefined) return syntax.absent === undefined ? null : { is: 'undefined' }
  if (value instanceof Float) return Number(value)
  if (typeof value === 'bigint') return { is: 'bigint', text: String(value) }
  if (Array.isArray(value)) return value.map(encode)
  if (value instanceof Set) return { is: 'set', items: [...value].map(encode) }
  if (value instanceof Map || isObject(value)) {
    const entries = (value instanceof Map ? [...value] : Object.entries(value)).map(
      ([key, item]): [Encoded, Encoded] => [encode(key), encode(item)],
    )
    return { is: value instanceof Map && syntax.absent !== undefined ? 'map' : 'object', entries }
  }
  if (!(value instanceof Marked)) return value as Encoded
  if (value.mark === 'tuple')
    return syntax.tuple
      ? { is: 'tuple', items: encode(value.value) as Encoded[] }
      : encode(value.value)
  if (value.mark === 'symbol')
    return syntax.symbol ? { is: 'symbol', text: String(value.value) } : String(value.value)
  const moment = `${String(value.value)}T00:00:00`.slice(0, 19)
  return value.mark === 'date'
    ? { is: 'date', utc: moment, local: '' }
    : { is: 'date', utc: '', local: moment }
}

/** Predicts whether the target's assertion would pass. The real runner has the last word. */
export function isEqual(
  actual: Encoded,
  expected: Encoded,
  { tolerance = 0, unordered }: Comparison = {},
): boolean {
  const inner = { tolerance, unordered: unordered === 'deep' ? unordered : undefined }
  const equal = (a: Encoded, b: Encoded): boolean => isEqual(a, b, inner)
  const sameList = (a: Encoded[], b: Encoded[], inAnyOrder: unknown): boolean =>
    a.length === b.length &&
    (inAnyOrder ? sameItems(a, b, equal) : a.every((item, index) => equal(item, b[index]!)))

  if (typeof actual === 'number' && typeof expected === 'number')
    return Math.abs(actual - expected) <= tolerance
  if (Array.isArray(actual)) {
    // An empty Lua table is a list and an object at once; its probe calls it a list.
    return Array.isArray(expected)
      ? sameList(actual, expected, unordered)
      : actual.length === 0 && isTagged(expected, 'object') && expected.entries.length === 0
  }
  if (!isTagged(actual) || !isTagged(expected)) return actual === expected
  if ('entries' in actual && 'entries' in expected) {
    const present = ({ entries }: { entries: [Encoded, Encoded][] }): [Encoded, Encoded][] =>
      entries.filter(([, item]) => !isTagged(item, 'undefined'))
    const [a, b] = [present(actual), present(expected)]
    return (
      actual.is === expected.is &&
      a.length === b.length &&
      sameItems(a, b, ([key, item], [other, value]) => isEqual(key, other) && equal(item, value))
    )
  }
  if ('items' in actual && 'items' in expected)
    return (
      actual.is === expected.is &&
      sameList(actual.items, expected.items, unordered || actual.is === 'set')
    )
  if (actual.is === 'date' && expected.is === 'date')
    return expected.utc ? actual.utc === expected.utc : actual.local === expected.local
  return JSON.stringify(actual) === JSON.stringify(expected)
}

function isTagged<K extends Tagged['is']>(
  value: Encoded | undefined,
  is?: K,
): value is Tagged & { is: K } {
  return (
    typeof value === 'object' && value !== null && 'is' in value && value.is === (is ?? value.is)
  )
}

export function isNothing(value: Encoded | undefined): boolean {
  return value === null || isTagged(value, 'undefined')
}

/** A value as a person would read it in a report. */
export function show(value: Encoded): string {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`
  if (!isTagged(value)) return stringify(value)
  if ('entries' in value)
    return `${value.is === 'map' ? 'map ' : ''}{${value.entries.map((pair) => pair.map(show).join(': ')).join(', ')}}`
  if ('items' in value) return `${value.is} ${show(value.items)}`
  if (value.is === 'date') return value.utc || value.local
  return 'text' in value ? `${value.is} ${value.text}` : value.is
}

function sameItems<T>(
  first: readonly T[],
  second: readonly T[],
  equal: (a: T, b: T) => boolean,
): boolean {
  const rest = [...second]
  return first.every((item) => {
    const index = rest.findIndex((other) => equal(item, other))
    return index !== -1 && rest.splice(index, 1).length === 1
  })
}
