import { entriesOf, isObject } from '../../support/values.ts'
import { Code } from '../../engine/code/code.ts'
import { Marked } from '../../engine/code/marked.ts'
import type { Comparison } from '../../engine/code/syntax.ts'

// What a target asks of an expected value, to choose the plainest assertion that is strict enough.

export function childrenOf(value: unknown): unknown[] {
  if (value instanceof Marked) return [value.value]
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return [...value.values()]
  return isObject(value) ? entriesOf(value).map(([, item]) => item) : []
}

/** Whether the value, or anything inside it, passes the test. */
export function holds(value: unknown, test: (item: unknown) => boolean): boolean {
  return test(value) || childrenOf(value).some((child) => holds(child, test))
}

export function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Number
}

/** The comparison without the options that cannot matter for its value. */
export function effective(comparison: Comparison): Comparison {
  if (!('value' in comparison)) return comparison
  const { value, tolerance, unordered } = comparison
  const isCode = (item: unknown): boolean => item instanceof Code
  const hasOrder = (item: unknown): boolean => Array.isArray(item) && item.length > 1
  const outer = value instanceof Marked ? value.value : value
  const canDiffer =
    unordered === 'deep' ? holds(value, (item) => hasOrder(item) || isCode(item)) : hasOrder(outer)
  return {
    value,
    tolerance: holds(value, (item) => isNumber(item) || isCode(item)) ? tolerance : undefined,
    unordered: canDiffer && unordered,
  }
}

/** Whether the expected value is `null`, or missing. */
export function expectsNull(comparison: Comparison): boolean {
  return 'value' in comparison && (comparison.value ?? null) === null
}

/** A list of numbers, or of strings: any language can sort it without help. */
export function isSortable(value: unknown): boolean {
  if (!Array.isArray(value)) return false
  return value.every(isNumber) || value.every((item) => typeof item === 'string')
}
