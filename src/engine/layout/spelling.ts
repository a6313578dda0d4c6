// Applies a layout file's choice of quotes and trailing commas. This never changes a value.
import type { Syntax } from '../code/syntax.ts'
import type { SyntaxTools } from '../code/syntax-tools.ts'
import type { LayoutSettings } from './file.ts'

/** The syntax, with the layout's quotes and commas. */
export function withLayoutSpelling(syntax: Syntax, layout: LayoutSettings | undefined): Syntax {
  const { quotes, trailing_commas: hasCommas = true } = layout ?? {}
  const string: Syntax['string'] = (text, tools) =>
    syntax.quoted?.(text, quotes!) ??
    changeQuotes(syntax.string(text, tools), quotes!, syntax, tools)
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

/** Changes the quotes of a string literal, but only if that certainly keeps its value. */
export function changeQuotes(
  literal: string,
  quote: string,
  syntax: Syntax,
  tools: SyntaxTools,
): string {
  const inside = /^(['"])([^'"]*)\1$/.exec(literal)?.[2]
  if (inside === undefined || (quote === '"' && /\$|#[{@]/.test(inside))) return literal
  // If a language uses other quotes to write a line break, only one kind of quote supports escapes.
  const readsEscapes = (): boolean => syntax.string('\n', tools)[0] === syntax.string('a', tools)[0]
  const isPlain = !inside.includes('\\') || (!/\\[^nt]/.test(inside) && readsEscapes())
  return isPlain ? quote + inside + quote : literal
}
