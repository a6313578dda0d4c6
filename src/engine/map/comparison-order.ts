// Decides which side of a comparison is the solution's result.
import { Code, SpelledInteger } from '../code/code.ts'
import { isExpression, node, type Expression } from '../tree/tree.ts'

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' }

/**
 * Turns `3 < result` into `result > 3`, since a failed assertion reports its left side as the
 * actual value.
 */
export function withResultFirst(comparison: Expression<'operator'>): Expression<'operator'> {
  const { left, operator, right } = comparison
  if (!isData(left) || isData(right)) return comparison
  return node('operator', { left: right, operator: MIRRORED[operator] ?? operator, right: left })
}

/**
 * Whether a value is independent of the solution. A variable is not, because the solution may
 * change it.
 */
function isData(value: unknown): boolean {
  if (!(value instanceof Code) || value instanceof SpelledInteger) return true
  if (!isExpression(value)) return false
  switch (value.kind) {
    case 'value':
      return true
    case 'operator':
      return isData(value.left) && isData(value.right)
    case 'member':
    case 'negate':
    case 'group':
      return isData(value.of)
    case 'index':
      return isData(value.of) && isData(value.index)
    case 'builtin':
      return value.args.every(isData)
    default:
      return false
  }
}
