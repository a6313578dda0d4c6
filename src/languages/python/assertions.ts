import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { simplifyComparison, expectsNull, someValue, isNumber } from '../shared/comparison.ts'

/** black's 88 columns, minus the indentation of a test's body. */
export const BODY_WIDTH = 80

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  { use, styleOptions: { simpleAssertions } }: SyntaxTools,
): string {
  const { value, tolerance, unordered } = simplifyComparison(comparison)
  if (expectsNull(comparison)) return `self.assertIsNone(${actual})`
  if (typeof value === 'boolean') return `self.assertIs(${actual}, ${expected})`
  if (simpleAssertions && tolerance !== undefined && isNumber(value))
    return `self.assertAlmostEqual(${actual}, ${expected}, delta=${tolerance})`
  if (
    simpleAssertions &&
    unordered === true &&
    Array.isArray(value) &&
    !someValue(value, isBoolean)
  )
    return `self.assertCountEqual(${actual}, ${expected})`
  if (tolerance !== undefined || unordered) {
    use('matches')
    use(unordered ? 'unordered' : 'tolerance')
    const option = unordered
      ? `unordered=${unordered === 'deep' ? '"deep"' : 'True'}`
      : `delta=${tolerance}`
    return `self.assertMatches(${actual}, ${expected}, ${option})`
  }
  if (!someValue(value, simpleAssertions ? isBoolean : equalsBoolean))
    return `self.assertEqual(${actual}, ${expected})`
  use('same')
  return `self.assertSame(${actual}, ${expected})`
}

function isBoolean(value: unknown): boolean {
  return typeof value === 'boolean'
}

/** In Python, `True == 1` and `False == 0`, inside lists and dicts too. */
function equalsBoolean(value: unknown): boolean {
  return isBoolean(value) || (isNumber(value) && [0, 1].includes(Number(value)))
}

const BOUNDS: Record<string, string> = {
  '!=': 'NotEqual',
  '<': 'Less',
  '<=': 'LessEqual',
  '>': 'Greater',
  '>=': 'GreaterEqual',
}

export function compare(actual: string, operator: string, bound: string): string {
  return `self.assert${BOUNDS[operator]}(${actual}, ${bound})`
}

export function throws(
  actual: string,
  { type, message, match }: Thrown,
  { indent, styleOptions }: SyntaxTools,
): string {
  const raises = `self.assertRaises(${type === 'Error' ? 'Exception' : (type ?? 'ValueError')})`
  if (message === undefined) return `with ${raises}:\n${indent(actual)}`
  const check = (text: string): string =>
    match === 'part'
      ? `self.assertIn(${text}, err.exception.args[0])`
      : `self.assertEqual(err.exception.args[0], ${text})`
  // The site shows only the first two lines of a test's last statement.
  const isLong = styleOptions.shortAssertions && check(message).length > BODY_WIDTH
  const checks = isLong
    ? `expected_message = ${message}\n${check('expected_message')}`
    : check(message)
  return `with ${raises} as err:\n${indent(actual)}\n${checks}`
}
