// Finds out how a generator uses a part of a case, by changing that part and generating again.
import { memoize, sampleEvenly } from '../support/collections.ts'
import { unlessInvalid } from '../support/problem.ts'
import { entriesOf, Float, isObject, objectOf, type Json } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import { isIgnored, type DataPart, type CasePath } from '../engine/accepts/case-path.ts'
import type { BlindSpots } from '../engine/accepts/infer.ts'
import { whyNotAccepted } from '../engine/accepts/enforce.ts'
import type { CaseCode } from '../engine/map/mapped-suite.ts'
import type { Draft } from '../engine/plan/draft.ts'
import { assertsSomething } from './assertions.ts'

/** At most this many values, and this many lists or objects, are changed for one field. */
const MAX_VALUES = 60
const MAX_COLLECTIONS = 30

export interface Probe extends BlindSpots {
  /** The case's test, or `undefined` if the generator rejects the case. */
  testFor(item: Case): CaseCode | undefined
  asserts(item: Case): boolean
}

export function createProbe({ request, suite }: Pick<Draft, 'request' | 'suite'>): Probe {
  const { module } = request
  const otherCode = [request.handWritten, ...suite.helpers].join('\n')
  /** A changed case may well be rejected by the generator. That is a result here, not an error. */
  const testFor = memoize((item: Case): CaseCode | undefined => {
    const test = whyNotAccepted(module, item) ? undefined : unlessInvalid(() => suite.mapCase(item))
    return test?.unread.length && whyNotAccepted(module, item, test.unread) ? undefined : test
  })
  const codeFor = memoize((item: Case): string | undefined =>
    module.generator.accepts && !testFor(item)
      ? undefined
      : unlessInvalid(() => suite.textOf(item)),
  )
  const isUnaffectedBy = ({ item, path }: DataPart, value: Json): boolean =>
    codeFor(withValue(item, path, value)) === codeFor(item)
  const asserts = (item: Case): boolean => {
    const test = testFor(item)
    return test === undefined || assertsSomething(test.body, otherCode)
  }
  return {
    asserts,
    testFor,
    isIgnored: ({ item, path }) => isIgnored(path, testFor(item)?.ignore ?? []),
    missesValue: (parts) =>
      sampleEvenly(parts, MAX_VALUES).some((part) =>
        otherValues(part.value).some((value) => isUnaffectedBy(part, value)),
      ),
    missesSpelling: (parts) =>
      sampleEvenly(parts, MAX_VALUES).some((part) =>
        otherSpellings(part.value).some((value) => isUnaffectedBy(part, value)),
      ),
    missesAddition: (parts) =>
      sampleEvenly(
        parts.filter(({ value }) => Object.keys(value!).length > 0),
        MAX_COLLECTIONS,
      ).some((part) => isUnaffectedBy(part, withExtraItem(part.value))),
    needsItems: (parts) =>
      sampleEvenly(parts, MAX_COLLECTIONS).some(
        ({ item, path }) => asserts(item) && !asserts(withValue(item, path, [])),
      ),
  }
}

function withValue(item: Case, path: CasePath, value: Json): Case {
  const replace = (data: Json, [key, ...rest]: CasePath): Json => {
    if (key === undefined) return value
    if (Array.isArray(data)) return data.with(Number(key), replace(data[Number(key)]!, rest))
    const entries = entriesOf(data as Record<string, Json>)
    return objectOf(entries.map(([name, old]) => [name, name === key ? replace(old, rest) : old]))
  }
  const root = path[0] as 'input' | 'expected'
  return { ...item, [root]: replace(item[root], path.slice(1)) }
}

/** Other values of the same type. A string is changed at each end, since it may be truncated. */
function otherValues(value: Json): Json[] {
  if (value === null) return [1]
  if (typeof value === 'boolean') return [!value]
  if (typeof value === 'bigint') return [value + 1n]
  if (value instanceof Float) return [new Float(Number(value) + 1)]
  if (typeof value === 'number') return [Math.abs(value) < 2 ** 52 ? value + 1 : value / 2]
  if (typeof value === 'string') {
    // A date or a number in a string must remain valid.
    const otherDigit = (digit: string): string => (digit === '1' ? '2' : '1')
    return [
      /\d$/.test(value) ? value.replace(/\d$/, otherDigit) : `${value}x`,
      /^\d/.test(value) ? value.replace(/^\d/, otherDigit) : `x${value}`,
    ]
  }
  const [first] = Object.entries(value)
  if (!first) return [withExtraItem(value)]
  const changed = otherValues(first[1])[0]!
  return [
    Array.isArray(value)
      ? value.with(0, changed)
      : objectOf([...entriesOf(value), [first[0], changed]]),
  ]
}

function otherSpellings(text: string): string[] {
  const otherCase = text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase()
  return [`-${text}`, otherCase]
}

/**
 * Adds an item to a list or object. It differs from the last item, since a set drops duplicates.
 */
function withExtraItem(collection: Json): Json {
  const last: Json | undefined = Object.values(collection!).at(-1)
  const added = last === undefined ? 1 : otherValues(last)[0]!
  return isObject(collection)
    ? objectOf([...entriesOf(collection), ['oneMore', added]])
    : [...(collection as Json[]), added]
}
