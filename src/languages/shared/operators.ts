import type { Precedence, Printed } from '../../engine/code/precedence.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'

/** Puts an operator or a cast before its operand, as in `#list` or `(int) $text`. */
export function addPrefix(
  sign: string,
  code: string,
  { operand }: SyntaxTools,
  loosest: Precedence = 'prefix',
): Printed {
  return { text: sign + operand(code, loosest), precedence: 'prefix' }
}

/** Puts a member or an index after its receiver, as in `list.length`. */
export function addSuffix(code: string, suffix: string, { operand }: SyntaxTools): Printed {
  return { text: operand(code) + suffix, precedence: 'primary' }
}

/** Returns a built-in function that writes `text` after its only argument. */
export function suffix(text: string): (code: string, tools: SyntaxTools) => Printed {
  return (code, tools) => addSuffix(code, text, tools)
}

/** Returns a built-in function that calls a method of its first argument with its second. */
export function methodCall(name: string) {
  return (receiver: string, argument: string, tools: SyntaxTools): Printed =>
    addSuffix(receiver, `.${name}(${argument})`, tools)
}

export const ternary: NonNullable<Syntax['conditional']> = (
  condition,
  then,
  otherwise,
  { operand },
) => `(${operand(condition, 'or')} ? ${then} : ${otherwise})`
