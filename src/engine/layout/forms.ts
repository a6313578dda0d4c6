// A form is the text that declares a test or a group, with places for its title and its body.
import { marginAt } from '../../support/edit/text.ts'
import { camel } from '../../support/words.ts'
import { indentText, LEFT } from '../code/code.ts'
import type { Syntax, SyntaxTools } from '../code/syntax.ts'
import type { Writer } from '../code/writer.ts'
import { requoted } from './spelling.ts'

export const BODY = '{{body}}'

/** `{{title}}` stands in the quotes that it is to have, or else in a comment. */
const PLACE = /(['"])\{\{title\}\}\1|\{\{(title|name|number|uuid|body)\}\}/g

export interface Filling {
  title: string
  name?: string
  number?: string
  uuid?: string
}

/** `body` gives the body for a line that is indented by `margin`. Its first line has no indentation. */
export function fillPlaces(
  text: string,
  filling: Filling,
  { syntax, tools }: Writer,
  body?: (margin: string) => string,
): string {
  return text.replace(PLACE, (whole, quote: string | undefined, place: string, offset: number) => {
    if (quote) return titleLiteral(filling.title, quote, syntax, tools())
    if (place === 'body') return body?.(marginAt(text, offset)) ?? whole
    if (place === 'name') {
      const { name = '' } = filling
      // A track whose names are words in backticks may have a suite without them.
      return name.includes(' ') && !/[`']/.test(text[offset - 1] ?? '') ? camel(name) : name
    }
    if (place === 'number') return filling.number ?? whole
    // These stand in a comment, which they must not end.
    const words = place === 'title' ? filling.title : (filling.uuid ?? '')
    return (
      syntax.title?.(words) ??
      words.replace(/[\p{Cc}\p{Zl}\p{Zp}\\]+/gu, ' ').replace(/\*(?=\/)|\?(?=>)|\](?=\])/g, '$& ')
    )
  })
}

export function titleLiteral(
  title: string,
  quote: string,
  syntax: Syntax,
  tools: SyntaxTools,
): string {
  return syntax.title?.(title, quote) ?? requoted(syntax.string(title, tools), quote, syntax, tools)
}

/** Code as it stands in a form's `{{body}}`, before any edits. */
export function asBody(code: string, margin: string): string {
  return flushLeft(indentText(code, margin).slice(margin.length))
}

/** In a generator's code, `{{left}}` starts a line that is never indented. From here on, a character that no text has stands for it. */
export function markLeft(code: string): string {
  return code.replaceAll(LEFT, '\uFDD0')
}

export function flushLeft(text: string): string {
  return text.replace(/^[ \t]*\uFDD0/gm, '')
}
