import type { Precedence, Printed } from '../../engine/code/precedence.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'

/** An operator or a cast before its operand, such as `#list` or `(int) $text`. */
export function prefixed(
  sign: string,
  code: string,
  { operand }: SyntaxTools,
  loosest: Precedence = 'prefix',
): Printed {
  return { text: sign + operand(code, loosest), precedence: 'prefix' }
}

/** A member or an index after its receiver, such as `list.length`. */
export function suffixed(code: string, suffix: string, { operand }: SyntaxTools): Printed {
  return { text: operand(code) + suffix, precedence: 'primary' }
}

/** The form of one argument that only puts `suffix` after it. */
export function suffix(text: string): (code: string, tools: SyntaxTools) => Printed {
  return (code, tools) => suffixed(code, text, tools)
}

export const ternary: NonNullable<Syntax['conditional']> = (
  condition,
  then,
  otherwise,
  { operand },
) => `(${operand(condition, 'or')} ? ${then} : ${otherwise})`
