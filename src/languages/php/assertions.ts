import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, Float, isObject } from '../../support/values.ts'
import { Code, SpelledInteger } from '../../engine/code/code.ts'
import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { hasPart, type Type } from '../../engine/types/model.ts'
import { simplifyComparison, expectsNull, someValue, isDate, unmark } from '../shared/comparison.ts'
import { assertion, call } from './calls.ts'
import { mayBeFloat } from './types.ts'

// PHPUnit's assertEquals accepts '1' for 1 and null for false, and so do its variants for a delta
// and for any order. So tests use assertSame where they can, and a helper otherwise.

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = simplifyComparison(comparison)
  if (expectsNull(comparison)) return assertion('assertNull', [actual], tools)
  if (typeof value === 'boolean')
    return assertion(value ? 'assertTrue' : 'assertFalse', [actual], tools)

  const order = unordered || orderOfSingleItems(comparison) || orderOfSets(value)
  const operands = [expected, actual].map((code) =>
    order ? inAnyOrder(code, order, value, tools) : code,
  )
  const isExact =
    ('value' in comparison || /^(?:integer|string|boolean)$/.test(tools.type?.kind ?? '')) &&
    !someValue(value, (item) => mayNotBeIdentical(item, !!order)) &&
    !(tools.type && hasPart(tools.type, (part) => convertsData(part, value, tools)))
  if (isExact && tolerance === undefined) return assertion('assertSame', operands, tools)
  tools.use('assertMatches')
  const delta = tolerance === undefined ? [] : [String(tolerance)]
  return assertion('assertMatches', [...operands, ...delta], tools)
}

/** Whether a correct result could fail a `===` comparison with this value. */
function mayNotBeIdentical(value: unknown, hasSortedKeys: boolean): boolean {
  if (value instanceof Code || isDate(value) || value instanceof Float) return true
  const size = value instanceof Map ? value.size : isObject(value) ? entriesOf(value).length : 0
  return size > 1 && !hasSortedKeys
}

/** Whether this type makes the data be written as a float, a date or an object. */
function convertsData(type: Type, value: unknown, tools: SyntaxTools): boolean {
  if (mayBeFloat(type)) return someValue(value, Number.isInteger)
  return (
    type.kind === 'date' || (type.kind === 'declared' && !!tools.declaration(type.name)?.fields)
  )
}

/**
 * Returns `unordered` even for a list of one item. It has no order, but its key must be ignored
 * too, because `array_filter` can leave any key.
 */
function orderOfSingleItems({ value, unordered = false }: Comparison): boolean | 'deep' {
  const isList = (item: unknown): boolean => Array.isArray(item) && item.length > 0
  if (unordered === 'deep') return someValue(value, isList) && unordered
  return unordered && isList(unmark(value))
}

/**
 * Whether the value is a set of several items. A set is written as a list, so its order must be
 * ignored.
 */
function orderOfSets(value: unknown): boolean {
  const isSet = (item: unknown): boolean => item instanceof Set && item.size > 1
  if (!someValue(value, (item) => item !== value && isSet(item))) return isSet(value)
  throw new TrackgenError(
    'PHP has no sets, so a set inside the result would be compared in order.',
    {
      hint: "Set unordered: 'deep' in the generator.",
    },
  )
}

function inAnyOrder(
  code: string,
  order: true | 'deep',
  expected: unknown,
  tools: SyntaxTools,
): string {
  tools.use('inAnyOrder')
  const depths = [...new Set(depthsOfNumberKeys(expected, 0))]
    .filter((depth) => depth === 0 || order === 'deep')
    .sort()
  const options = [
    ...(order === 'deep' ? ['deep: true'] : []),
    ...(depths.length > 0 ? [`maps: [${depths.join(', ')}]`] : []),
  ]
  return call('self::inAnyOrder', [code, ...options], tools)
}

/** How many levels of arrays are assumed in a value that is only known when the test runs. */
const LEVELS_IN_CODE = 4

/**
 * The depths at which a value may have a map with numeric keys. In PHP, such a map looks like a
 * list with gaps.
 */
function depthsOfNumberKeys(given: unknown, depth: number): number[] {
  const value = unmark(given)
  if (
    value === undefined ? depth === 0 : value instanceof Code && !(value instanceof SpelledInteger)
  )
    return Array.from({ length: LEVELS_IN_CODE }, (_, level) => depth + level)
  const below = (items: unknown[]): number[] =>
    items.flatMap((item) => depthsOfNumberKeys(item, depth + 1))
  if (Array.isArray(value) || value instanceof Set) return below([...(value as Iterable<unknown>)])
  const entries = value instanceof Map ? [...value] : isObject(value) ? entriesOf(value) : []
  const hasNumberKeys =
    entries.length > 0 && entries.every(([key]) => typeof key !== 'string' || /^-?\d+$/.test(key))
  return [...(hasNumberKeys ? [depth] : []), ...below(entries.map(([, item]) => item as unknown))]
}

const BOUNDS: Record<string, string> = {
  '<': 'assertLessThan',
  '<=': 'assertLessThanOrEqual',
  '>': 'assertGreaterThan',
  '>=': 'assertGreaterThanOrEqual',
}

export function compare(actual: string, sign: string, bound: string, tools: SyntaxTools): string {
  // Two separate objects are never identical, so assertNotSame would always pass for them.
  return assertion(BOUNDS[sign] ?? 'assertNotEquals', [bound, actual], tools)
}

/** `expectException` works only at the end of a test, because nothing runs after the throw. */
export function throws(actual: string, thrown: Thrown, tools: SyntaxTools): string {
  const { type = 'InvalidArgumentException', message, isLast } = thrown
  const isPart = thrown.match === 'part'
  // In PHP, an Error is a bug, such as a call to a missing function. A test must not accept it.
  const name = `${type === 'Error' ? 'Exception' : type.replaceAll('.', '\\')}::class`
  if (isLast) {
    const wording = message === undefined ? [] : [isPart ? message : exactMessagePattern(message)]
    return [
      assertion('expectException', [name], tools),
      ...wording.map((text) =>
        assertion(`expectExceptionMessage${isPart ? '' : 'Matches'}`, [text], tools),
      ),
      `${actual};`,
    ].join('\n')
  }
  tools.use('assertThrows')
  const check = assertion('assertThrows', [name, `fn () => ${actual}`], tools)
  if (message === undefined) return check
  return `$thrown = ${check}\n${assertion(isPart ? 'assertStringContainsString' : 'assertSame', [message, '$thrown->getMessage()'], tools)}`
}

/**
 * A regular expression for exactly this message. `expectExceptionMessage` accepts any message that
 * contains the text.
 */
function exactMessagePattern(literal: string): string {
  if (!/^'[^\\]*'$/.test(literal)) return `'/^' . preg_quote(${literal}, '/') . '$/D'`
  return `'/^${literal.slice(1, -1).replace(/[.*+?^${}()|[\]/]/g, '\\$&')}$/D'`
}
