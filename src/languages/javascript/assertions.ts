import { isEmptyObject, isObject, stringify } from '../../support/values.ts'
import { Code } from '../../engine/code/code.ts'
import { withoutLayout } from '../../engine/code/marked-value.ts'
import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { someValue, isDate, isSortable } from '../shared/comparison.ts'
import { hexUnits } from '../shared/literals.ts'

// Only matchers that mean the same in Jest and in Vitest are used here.

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = comparison
  if (tolerance !== undefined && (typeof value === 'number' || !('value' in comparison))) {
    // toBeCloseTo would accept null for 0, and '1' for 1.
    return `expect(${actual}).toEqual(${approximately(expected, tolerance, tools)})`
  }
  if (value === null) return `expect(${actual}).toBeNull()`
  if (value === undefined && 'value' in comparison) return `expect(${actual}).toBeUndefined()`
  if (typeof value === 'boolean') return `expect(${actual}).toBe(${expected})`
  if (tolerance === undefined && hasZero(value)) tools.use('signedZero')
  if (unordered && canDifferInOrder(value, unordered === 'deep')) {
    const helper = unordered === 'deep' ? 'inAnyOrderDeep' : 'inAnyOrder'
    tools.use(helper)
    if (unordered === 'deep' || !isSortable(value)) tools.use('sortKey')
    // Without the support for collections, the helper would treat any Map, Set or Date as an empty
    // object. A value that is code may turn out to be either.
    const mayBeEither =
      !('value' in comparison) ||
      someValue(value, (item) => isEmptyObject(item) || item instanceof Code)
    if (someValue(value, isCollection) || (unordered === 'deep' && mayBeEither))
      tools.use('collections')
    return `expect(${helper}(${actual})).toEqual(${helper}(${expected}))`
  }
  return `expect(${actual}).toEqual(${expected})`
}

/** `closeTo` takes a number of digits, and allows half a unit of the last one. */
export function approximately(number: string, tolerance: number, { use }: SyntaxTools): string {
  const digits = -Math.log10(2 * tolerance)
  if (Math.abs(digits - Math.round(digits)) < 1e-9)
    return `expect.closeTo(${number}, ${Math.round(digits)})`
  use('within')
  return `expect.closeTo(${number}, within(${tolerance}))`
}

const BOUNDS: Record<string, string> = {
  '!=': 'not.toEqual',
  '<': 'toBeLessThan',
  '<=': 'toBeLessThanOrEqual',
  '>': 'toBeGreaterThan',
  '>=': 'toBeGreaterThanOrEqual',
}

export function compare(actual: string, operator: string, bound: string): string {
  return `expect(${actual}).${BOUNDS[operator]}(${bound})`
}

export function throws(actual: string, thrown: Thrown, tools: SyntaxTools): string {
  const { type, text, match = tools.styleOptions.wholeErrorMessages ? 'whole' : 'part' } = thrown
  const message =
    match === 'whole' && text !== undefined ? exactMessagePattern(text, tools) : thrown.message
  const subject = `expect(() => ${arrowBody(actual)})`
  const checks = [type, message].filter((check) => check !== undefined)
  return (checks.length > 0 ? checks : [''])
    .map((check) => `${subject}.toThrow(${check})`)
    .join('\n')
}

/** Puts an object literal in parentheses, because a brace after an arrow would start a block. */
export function arrowBody(code: string): string {
  return code.startsWith('{') ? `(${code})` : code
}

/**
 * A regular expression for exactly this message. With a string, toThrow accepts any message that
 * contains it.
 */
function exactMessagePattern(text: string, { escape }: SyntaxTools): string {
  const unicode = (point: number): string => `\\u${hexUnits(point).join('\\u')}`
  // ESLint refuses several spaces in a row in a regular expression.
  return `/^${escape(text, '^$.*+?()[]{}|/', unicode).replace(/ {2,}/g, ({ length }) => ` {${length}}`)}$/`
}

function childrenOf(value: unknown): unknown[] {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set)
    return [...value.values()].map(withoutLayout)
  return isObject(value) ? Object.values(value).map(withoutLayout) : []
}

/** Whether a value has contents that `Object.entries` does not list. */
function isCollection(value: unknown): boolean {
  return isDate(value) || value instanceof Map || value instanceof Set
}

function hasZero(value: unknown): boolean {
  return value === 0 || childrenOf(value).some(hasZero)
}

function canDifferInOrder(value: unknown, isDeep: boolean): boolean {
  if (value === undefined) return true
  // `stringify` returns the same text for all collections, so they are compared by identity.
  const keyOf = (item: unknown): unknown => (someValue(item, isCollection) ? item : stringify(item))
  const isMixed = Array.isArray(value) && new Set(value.map(keyOf)).size > 1
  return isMixed || (isDeep && childrenOf(value).some((child) => canDifferInOrder(child, true)))
}
