import { Code } from '../../engine/code/code.ts'
import type { Comparison, SyntaxTools, Thrown } from '../../engine/code/syntax.ts'
import { effective, expectsNull, holds, isNumber } from '../shared/comparison.ts'
import { argumentList } from '../shared/layout.ts'

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = effective(comparison)
  const call = (name: string, ...args: string[]): string => name + argumentList(args, tools)
  if (expectsNull(comparison)) return call('assert.is_nil', oneValue(actual))
  if (typeof value === 'boolean') return call(`assert.is_${value}`, actual)

  const options = [
    ...(tolerance === undefined ? [] : [`tolerance = ${tolerance}`]),
    ...(unordered ? [`unordered = ${unordered === 'deep' ? "'deep'" : 'true'}`] : []),
  ]
  // `assert.near` takes the string '1' for 1, and `assert.are.same` ignores an object's own `==`.
  const hasObjects = !('value' in comparison) || holds(value, (item) => item instanceof Code)
  if (options.length > 0 || hasObjects) {
    tools.use('matches')
    if (options.length > 0) tools.use(unordered ? 'unordered' : 'tolerance')
    const rest = options.map((option) => `{ ${option} }`)
    return call('assert_matches', expected, rest.length > 0 ? actual : oneValue(actual), ...rest)
  }
  const isScalar = typeof value === 'string' || isNumber(value)
  return call(isScalar ? 'assert.are.equal' : 'assert.are.same', expected, actual)
}

/** In parentheses a call gives exactly one value, whether it returns none or several. */
function oneValue(code: string): string {
  return code.endsWith(')') ? `(${code})` : code
}

/** Lua's errors have no classes, so only the message counts. */
export function throws(actual: string, { message }: Thrown, { indent }: SyntaxTools): string {
  const rest = message === undefined ? '' : `, ${message}`
  return `assert.has_error(function()\n${indent(`return ${actual}`)}\nend${rest})`
}
