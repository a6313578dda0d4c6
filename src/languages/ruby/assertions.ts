import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { simplifyComparison, expectsNull, isNumber, isSortable } from '../shared/comparison.ts'
import { argumentList, fitsLine } from '../shared/layout.ts'

/**
 * Uses `assert_equal` for booleans too: `refute` would accept nil for false, and `assert` would
 * accept any truthy value.
 */
export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { value, tolerance, unordered } = simplifyComparison(comparison)
  if (expectsNull(comparison)) return command('assert_nil', [actual], tools)
  if (tolerance === undefined && !unordered)
    return command('assert_equal', [expected, actual], tools)
  if (isNumber(value)) return command('assert_in_delta', [expected, actual, `${tolerance}`], tools)
  if (
    tools.styleOptions.simpleAssertions &&
    unordered &&
    isSortable(value) &&
    !/ [-+*/%?] /.test(actual)
  )
    return command('assert_equal', [`${expected}.sort`, `${tools.operand(actual)}.sort`], tools)
  tools.use(unordered ? 'unordered' : 'tolerance')
  const option = unordered
    ? `unordered: ${unordered === 'deep' ? ':deep' : 'true'}`
    : `delta: ${tolerance}`
  return command('assert_matches', [expected, actual, option], tools)
}

export function compare(
  actual: string,
  operator: string,
  bound: string,
  tools: SyntaxTools,
): string {
  if (operator === '!=') return command('refute_equal', [bound, actual], tools)
  return command('assert_operator', [actual, `:${operator}`, bound], tools)
}

export function throws(
  actual: string,
  { type, message, match }: Thrown,
  tools: SyntaxTools,
): string {
  const name = type === 'Error' ? 'StandardError' : (type ?? 'ArgumentError')
  const raises = `assert_raises(${name.replaceAll('.', '::')}) do\n${tools.indent(actual)}\nend`
  if (message === undefined) return raises
  const check =
    match === 'part'
      ? command('assert_includes', ['error.message', message], tools)
      : command('assert_equal', [message, 'error.message'], tools)
  return `error = ${raises}\n${check}`
}

/**
 * Writes a call without parentheses, unless it is long, or Ruby would read its first argument as a
 * block or an operator.
 */
function command(name: string, args: string[], tools: SyntaxTools): string {
  const bare = `${name} ${args.join(', ')}`
  if (fitsLine(bare) && !/^[-{(]/.test(args[0]!)) return bare
  return name + argumentList(args, tools)
}
