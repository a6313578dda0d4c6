// A form is the text that declares a test or a group, with placeholders for its title and its body.
import { marginAt } from '../../support/edit/text.ts'
import { camel } from '../../support/words.ts'
import { indentText, FLUSH_LEFT } from '../code/code.ts'
import type { Syntax } from '../code/syntax.ts'
import type { SyntaxTools } from '../code/syntax-tools.ts'
import type { Writer } from '../code/writer.ts'
import { changeQuotes } from './spelling.ts'

export const BODY = '{{body}}'

/** `{{title}}` is either inside the quotes that the title should get, or in a comment. */
const PLACEHOLDER = /(['"])\{\{title\}\}\1|\{\{(title|name|number|uuid|body)\}\}/g

export interface PlaceholderValues {
  title: string
  name?: string
  number?: string
  uuid?: string
}

/**
 * Fills the placeholders of a form. `body` returns the body, indented by `margin` except for its
 * first line.
 */
export function fillPlaceholders(
  text: string,
  values: PlaceholderValues,
  { syntax, tools }: Writer,
  body?: (margin: string) => string,
): string {
  return text.replace(
    PLACEHOLDER,
    (whole, quote: string | undefined, placeholder: string, offset: number) => {
      if (quote) return titleLiteral(values.title, quote, syntax, tools())
      if (placeholder === 'body') return body?.(marginAt(text, offset)) ?? whole
      if (placeholder === 'name') {
        const { name = '' } = values
        // On a track whose test names are words in backticks, some suites may use names without
        // backticks.
        return name.includes(' ') && !/[`']/.test(text[offset - 1] ?? '') ? camel(name) : name
      }
      if (placeholder === 'number') return values.number ?? whole
      // A title without quotes, or a UUID, is inside a comment, and must not end that comment.
      const words = placeholder === 'title' ? values.title : (values.uuid ?? '')
      return (
        syntax.title?.(words) ??
        words.replace(/[\p{Cc}\p{Zl}\p{Zp}\\]+/gu, ' ').replace(/\*(?=\/)|\?(?=>)|\](?=\])/g, '$& ')
      )
    },
  )
}

export function titleLiteral(
  title: string,
  quote: string,
  syntax: Syntax,
  tools: SyntaxTools,
): string {
  return (
    syntax.title?.(title, quote) ?? changeQuotes(syntax.string(title, tools), quote, syntax, tools)
  )
}

/** The code as it appears in a form's `{{body}}`, before any edits. */
export function asBody(code: string, margin: string): string {
  return flushLeft(indentText(code, margin).slice(margin.length))
}

/**
 * Replaces `{{left}}`, which starts a line that is never indented, by a character that cannot occur
 * in data. `flushLeft` later removes that character and the indentation before it.
 */
export function markLeft(code: string): string {
  return code.replaceAll(FLUSH_LEFT, '\uFDD0')
}

export function flushLeft(text: string): string {
  return text.replace(/^[ \t]*\uFDD0/gm, '')
}
