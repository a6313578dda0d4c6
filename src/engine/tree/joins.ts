import { withoutLayout } from '../code/marked-value.ts'
import { builtinType } from '../types/builtin-types.ts'
import { isExpression, node, type Expression } from './tree.ts'

// Some languages concatenate strings with an operator other than `+`. This file works out which `+`
// nodes are concatenations ("joins").

/**
 * Whether a value is known to be a string: from its type, from the data, or from how it is made.
 */
export function isString(given: unknown): boolean {
  const value = withoutLayout(given)
  if (!isExpression(value)) return typeof value === 'string'
  if (value.type?.kind === 'string') return true
  switch (value.kind) {
    case 'value':
    case 'variable':
      return isString(value.value)
    case 'group':
      return isString(value.of)
    case 'method':
      return value.isText
    case 'conditional':
      return isString(value.then) || isString(value.otherwise)
    case 'builtin':
      return value.name === 'sure'
        ? isString(value.args[0])
        : builtinType(value.name)?.kind === 'string'
    case 'operator':
      return value.operator === '+' && (!!value.isJoin || [value.left, value.right].some(isString))
    default:
      return false
  }
}

/**
 * If a call takes only strings and `expected` has only strings, marks each `+` in the functions
 * passed to it as a join.
 */
export function markJoinsInLambdas(call: unknown, expected: unknown): unknown {
  if (!isExpression(call) || (call.kind !== 'call' && call.kind !== 'method')) return call
  const isLambda = (value: unknown): value is Expression<'lambda'> =>
    isExpression(value) && value.kind === 'lambda'
  if (!call.args.some(({ value }) => isLambda(value))) return call
  const data = call.args.flatMap(({ value }) => (isLambda(value) ? [] : itemsIn(value)))
  if (![data, itemsIn(expected)].every((items) => items.length > 0 && items.every(isString)))
    return call
  const args = call.args.map((argument) => {
    const { value } = argument
    if (!isLambda(value)) return argument
    return { ...argument, value: node('lambda', { ...value, body: markJoins(value.body, '') }) }
  })
  return node(call.kind, { ...call, args })
}

function itemsIn(given: unknown): unknown[] {
  const value = withoutLayout(isExpression(given) && given.kind === 'value' ? given.value : given)
  return Array.isArray(value) ? value.flatMap(itemsIn) : [value]
}

/**
 * If `other` is a string, marks each `+` in `value` as a join, unless one of its operands is a
 * number.
 */
export function markJoins(value: unknown, other: unknown): unknown {
  if (!isExpression(value) || !isString(other)) return value
  if (value.kind === 'group') return node('group', { ...value, of: markJoins(value.of, other) })
  if (value.kind !== 'operator' || value.operator !== '+') return value
  const sides = [value.left, value.right]
  const isNumeric = (side: unknown): boolean =>
    !isString(side) && (!isExpression(side) || /integer|float/.test(side.type?.kind ?? ''))
  if (sides.some(isNumeric)) return value
  const [left, right] = sides.map((side) => markJoins(side, other))
  return node('operator', { ...value, left, right, isJoin: true })
}
