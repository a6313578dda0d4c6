import { TrackgenError } from '../../support/problem.ts'
import { Code } from '../../engine/code/code.ts'
import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import {
  childrenOf,
  simplifyComparison,
  expectsNull,
  someValue,
  isNumber,
  isSortable,
  unmark,
} from '../shared/comparison.ts'
import { argumentList } from '../shared/layout.ts'

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = simplifyComparison(comparison)
  const call = (name: string, ...args: string[]): string => name + argumentList(args, tools)
  if (expectsNull(comparison)) return call('assert.is_nil', oneValue(actual))
  if (typeof value === 'boolean') return call(`assert.is_${value}`, actual)

  if (tools.styleOptions.simpleAssertions && tolerance !== undefined && isNumber(value)) {
    tools.use('assert_near')
    return call('assert_near', expected, actual, `${tolerance}`)
  }

  if (tools.styleOptions.simpleAssertions && unordered && isSortable(value)) {
    tools.use('sorted_copy')
    return call('assert.are.same', call('sorted_copy', expected), call('sorted_copy', actual))
  }

  const options = [
    ...(tolerance === undefined ? [] : [`tolerance = ${tolerance}`]),
    ...(unordered ? [`unordered = ${unordered === 'deep' ? "'deep'" : 'true'}`] : []),
  ]
  // `assert.near` accepts the string '1' for 1, and `assert.are.same` ignores an object's own `==`.
  const hasObjects = !('value' in comparison) || someValue(value, (item) => item instanceof Code)
  if (options.length > 0 || hasObjects) {
    tools.use('matches')
    if (options.length > 0) tools.use(unordered ? 'unordered' : 'tolerance')
    const keyed = unordered === 'deep' ? keyedDepths([value]) : []
    if (keyed.includes(true)) {
      tools.use('keyed')
      options.push(`keyed = { ${keyed.slice(0, keyed.lastIndexOf(true) + 1).join(', ')} }`)
    }
    const rest = options.length > 0 ? [`{ ${options.join(', ')} }`] : []
    return call('assert_matches', expected, rest.length > 0 ? actual : oneValue(actual), ...rest)
  }
  const isScalar = typeof value === 'string' || isNumber(value)
  return call(isScalar ? 'assert.are.equal' : 'assert.are.same', expected, actual)
}

/**
 * For each depth, whether it has a map with the key 1. Such a map looks like a list in Lua, but its
 * items must not be reordered.
 */
function keyedDepths(values: readonly unknown[]): boolean[] {
  if (values.length === 0) return []
  const level = values.map(unmark)
  const isKeyed = level.some((value) => value instanceof Map && value.has(1))
  if (isKeyed && level.some((value) => Array.isArray(value) && value.length > 1)) {
    throw new TrackgenError(
      'Lua cannot tell the lists in this value from its maps, so it cannot compare them in any order.',
      {
        hint: 'Sort the result in test(), then compare.',
      },
    )
  }
  return [isKeyed, ...keyedDepths(level.flatMap(childrenOf))]
}

/**
 * Puts a call in parentheses, so that it has exactly one value even if it returns none or several.
 */
function oneValue(code: string): string {
  return code.endsWith(')') ? `(${code})` : code
}

/** Lua's errors have no classes, so only the message counts. */
export function throws(
  actual: string,
  { message, match }: Thrown,
  { indent }: SyntaxTools,
): string {
  const attempt = `function()\n${indent(`return ${actual}`)}\nend`
  if (message === undefined) return `assert.has_error(${attempt})`
  // The last two arguments make the message plain text, not a pattern.
  if (match === 'part') return `assert.error_matches(${attempt}, ${message}, 1, true)`
  return `assert.has_error(${attempt}, ${message})`
}
