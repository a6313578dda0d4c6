// Rust's operators need two values of the same type, so one operand may be converted first.
import type { Printed } from '../../engine/code/precedence.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Type } from '../../engine/types/model.ts'
import { addSuffix } from '../shared/operators.ts'

const INTEGER_LITERAL = /^-?\d[\d_]*$/
const NUMBER_LITERAL = /^-?\d[\d_.e-]*$/

export function operator(a: string, sign: string, b: string, tools: SyntaxTools): Printed {
  const [left, right] = withOneNumberType(a, b, tools)
  if (sign === '**') return power(left, right, tools)
  // After a type, `<` would start that type's arguments.
  const endsInType = sign === '<' && / as \w+$/.test(left)
  return tools.infix(endsInType ? `(${left})` : left, sign, right)
}

/** Concatenates strings. `+` needs a `String` on the left and a borrowed string on the right. */
export function join(left: string, right: string, tools: SyntaxTools): Printed {
  const needsBorrow = isOwnedString(right, tools.operandTypes?.[1])
  const added = needsBorrow ? `&${tools.operand(right)}` : right
  return tools.infix(addSuffix(left, '.to_string()', tools).text, '+', added)
}

export function quotient(left: string, right: string, tools: SyntaxTools): Printed {
  return floatAmong(tools)
    ? operator(left, '/', right, tools)
    : tools.infix(cast(left, 'f64', tools), '/', cast(right, 'f64', tools))
}

/**
 * Whether the code is a `String`. If the type has no name, a call or a concatenation is owned, and
 * a literal is not.
 */
export function isOwnedString(code: string, type: Type | undefined): boolean {
  if (type?.kind !== 'string') return false
  return type.name === undefined ? code.endsWith(')') : type.name !== '&str'
}

function power(base: string, exponent: string, tools: SyntaxTools): Printed {
  const [, exponentType] = tools.operandTypes ?? []
  const float = floatAmong(tools)
  const method = float ? 'powf' : 'pow'
  const needsCast = !float && exponentType?.kind === 'integer' && exponentType.name !== 'u32'
  const argument =
    needsCast && !INTEGER_LITERAL.test(exponent) ? cast(exponent, 'u32', tools) : exponent
  if (!NUMBER_LITERAL.test(base)) return addSuffix(base, `.${method}(${argument})`, tools)
  // A number literal has no definite type, so a method cannot be called on it.
  const owner = float ? (float.name ?? 'f64') : (exponentType?.name ?? 'i64')
  return { text: `${owner}::${method}(${base}, ${argument})`, precedence: 'primary' }
}

function withOneNumberType(left: string, right: string, tools: SyntaxTools): [string, string] {
  const float = floatAmong(tools)
  const widen = (code: string, type: Type | undefined): string => {
    if (!float || type?.kind !== 'integer') return code
    return INTEGER_LITERAL.test(code) ? `${code}.0` : cast(code, float.name ?? 'f64', tools)
  }
  return [widen(left, tools.operandTypes?.[0]), widen(right, tools.operandTypes?.[1])]
}

function floatAmong({ operandTypes = [] }: SyntaxTools): Type | undefined {
  return operandTypes.find((type) => type?.kind === 'float')
}

function cast(code: string, type: string, { operand }: SyntaxTools): string {
  return `${operand(code, 'number')} as ${type}`
}
