// A form is the text that declares a test or a group, with places for its title and its body.
import { marginAt } from '../../support/edit/text.ts'
import { indentText } from '../code/code.ts'
import type { Writer } from '../code/writer.ts'
import { requoted } from './spelling.ts'

export const BODY = '{{body}}'

/** `{{title}}` stands in the quotes that it is to have, or else in a comment. */
const PLACE = /(['"])\{\{title\}\}\1|\{\{(title|name|uuid|body)\}\}/g

export interface Filling {
  title: string
  name?: string
  uuid?: string
  /** The body, for a line that is indented by `margin`. Its first line has no indentation. */
  body(margin: string): string
}

/** A form's text at an indentation, with its places filled. */
export function fillForm(form: string, margin: string, filling: Filling, writer: Writer): string {
  const { syntax, tools } = writer
  const text = indentText(form, margin)
  return text.replace(PLACE, (_, quote: string | undefined, place: string, offset: number) => {
    if (quote) return requoted(syntax.string(filling.title, tools()), quote, syntax, tools())
    if (place === 'body') return filling.body(marginAt(text, offset))
    if (place === 'name') return filling.name ?? ''
    // These stand in a comment, which they must not end.
    const words = place === 'title' ? filling.title : (filling.uuid ?? '')
    return words
      .replace(/[\p{Cc}\p{Zl}\p{Zp}\\]+/gu, ' ')
      .replace(/\*(?=\/)|\?(?=>)|\](?=\])/g, '$& ')
  })
}

/** Code as it stands in a form's `{{body}}`, before any edits. */
export function asBody(code: string, margin: string): string {
  return indentText(code, margin).slice(margin.length)
}
