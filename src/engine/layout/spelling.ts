// The spelling of literals that a layout file asks for. It never changes a value.
import type { Syntax, SyntaxTools } from '../code/syntax.ts'
import type { LayoutSettings } from './file.ts'

/** The syntax, with the layout's quotes and commas. */
export function spelled(syntax: Syntax, layout: LayoutSettings | undefined): Syntax {
  const { quotes, trailing_commas: hasCommas = true } = layout ?? {}
  const string: Syntax['string'] = (text, tools) =>
    syntax.quoted?.(text, quotes!) ?? requoted(syntax.string(text, tools), quotes!, syntax, tools)
  const withoutComma =
    <Items>(write: (items: Items, tools: SyntaxTools) => string): typeof write =>
    (items, tools) =>
      write(items, tools).replace(/,(?=\n[ \t]*[\]}]+\)*$)/, '')
  return {
    ...syntax,
    ...(quotes !== undefined && { string }),
    ...(!hasCommas && { list: withoutComma(syntax.list), object: withoutComma(syntax.object) }),
  }
}

/** A string literal in other quotes, if it surely means the same in them. */
export function requoted(
  literal: string,
  quote: string,
  syntax: Syntax,
  tools: SyntaxTools,
): string {
  const inside = /^(['"])([^'"]*)\1$/.exec(literal)?.[2]
  if (inside === undefined || (quote === '"' && /\$|#[{@]/.test(inside))) return literal
  // A language that changes its quotes in order to write a line break reads escapes in only one kind.
  const readsEscapes = (): boolean => syntax.string('\n', tools)[0] === syntax.string('a', tools)[0]
  const isPlain = !inside.includes('\\') || (!/\\[^nt]/.test(inside) && readsEscapes())
  return isPlain ? quote + inside + quote : literal
}
