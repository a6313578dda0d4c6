import { entriesOf, isObject } from '../../support/values.ts'
import { Code } from '../../engine/code/code.ts'
import { MarkedValue } from '../../engine/code/marked-value.ts'
import type { Comparison } from '../../engine/code/syntax.ts'

// Questions about an expected value. A target asks them to choose the simplest assertion that is
// strict enough.

export function childrenOf(value: unknown): unknown[] {
  if (value instanceof MarkedValue) return [value.value]
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return [...value.values()]
  return isObject(value) ? entriesOf(value).map(([, item]) => item) : []
}

/** Whether `test` is true for the value, or for anything nested in it. */
export function someValue(value: unknown, test: (item: unknown) => boolean): boolean {
  return test(value) || childrenOf(value).some((child) => someValue(child, test))
}

/** The value without its outermost mark. */
export function unmark(value: unknown): unknown {
  return value instanceof MarkedValue ? value.value : value
}

export function isDate(value: unknown): boolean {
  if (value instanceof MarkedValue) return value.mark === 'date' || value.mark === 'localDate'
  return value instanceof Date
}

export function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Number
}

/** Removes the options that make no difference for the comparison's expected value. */
export function simplifyComparison(comparison: Comparison): Comparison {
  if (!('value' in comparison)) return comparison
  const { value, tolerance, unordered } = comparison
  const isCode = (item: unknown): boolean => item instanceof Code
  const hasOrder = (item: unknown): boolean => Array.isArray(item) && item.length > 1
  const canDiffer =
    unordered === 'deep'
      ? someValue(value, (item) => hasOrder(item) || isCode(item))
      : hasOrder(unmark(value))
  return {
    value,
    tolerance: someValue(value, (item) => isNumber(item) || isCode(item)) ? tolerance : undefined,
    unordered: canDiffer && unordered,
  }
}

/** Whether the expected value is `null`, or missing. */
export function expectsNull(comparison: Comparison): boolean {
  return 'value' in comparison && (comparison.value ?? null) === null
}

/** Whether a value is a list of numbers or of strings, which every language can sort. */
export function isSortable(value: unknown): boolean {
  if (!Array.isArray(value)) return false
  return value.every(isNumber) || value.every((item) => typeof item === 'string')
}
