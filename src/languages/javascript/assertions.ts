import { isObject, stringify } from '../../support/values.ts'
import { withoutLayout } from '../../engine/code/marked.ts'
import type { Comparison, SyntaxTools, Thrown } from '../../engine/code/syntax.ts'

// Only matchers that mean the same in Jest and in Vitest are used here.

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = comparison
  if (tolerance !== undefined && (typeof value === 'number' || !('value' in comparison))) {
    // toBeCloseTo alone would take null for 0, and '1' for 1.
    return `expect(${actual}).toEqual(${approximately(expected, tolerance, tools)})`
  }
  if (value === null) return `expect(${actual}).toBeNull()`
  if (value === undefined && 'value' in comparison) return `expect(${actual}).toBeUndefined()`
  if (typeof value === 'boolean') return `expect(${actual}).toBe(${expected})`
  if (tolerance === undefined && hasZero(value)) tools.use('signedZero')
  if (unordered && canDifferInOrder(value, unordered === 'deep')) {
    const helper = unordered === 'deep' ? 'inAnyOrderDeep' : 'inAnyOrder'
    tools.use(helper)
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

export function throws(actual: string, { type, message }: Thrown): string {
  const subject = `expect(() => ${actual.startsWith('{') ? `(${actual})` : actual})`
  const demands = [type, message].filter((demand) => demand !== undefined)
  return (demands.length > 0 ? demands : [''])
    .map((demand) => `${subject}.toThrow(${demand})`)
    .join('\n')
}

function childrenOf(value: unknown): unknown[] {
  if (Array.isArray(value) || value instanceof Map) return [...value.values()].map(withoutLayout)
  return isObject(value) ? Object.values(value).map(withoutLayout) : []
}

function hasZero(value: unknown): boolean {
  return value === 0 || childrenOf(value).some(hasZero)
}

function canDifferInOrder(value: unknown, isDeep: boolean): boolean {
  if (value === undefined) return true
  const isMixed = Array.isArray(value) && new Set(value.map(stringify)).size > 1
  return isMixed || (isDeep && childrenOf(value).some((child) => canDifferInOrder(child, true)))
}
