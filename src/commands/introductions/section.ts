import type { Definition, Heading } from 'mdast'
import { applyEdits, lineStart, type Edit } from '../../support/edit/text.ts'
import {
  headingText,
  parseMarkdown,
  spanOf,
  type MarkdownSpan,
} from '../../support/files/markdown.ts'

/** A link reference definition, such as `[docs]: https://example.com`. */
export interface LinkDefinition {
  /** The label in the case-insensitive form that Markdown compares. */
  label: string
  url: string
  /** The whole line or lines, as written. */
  source: string
  line: number
}

/** A concept's introduction, prepared for inserting under a level 2 heading. */
export interface Section {
  body: string
  definitions: LinkDefinition[]
}

/** Removes the title and the link definitions, and moves the other headings down one level. */
export function toSection(text: string): Section {
  const edits: Edit[] = []
  const definitions: LinkDefinition[] = []
  for (const [index, node] of parseMarkdown(text).children.entries()) {
    if (node.type === 'heading') {
      const isTitle = index === 0 && node.depth === 1
      edits.push(isTitle ? { ...wholeLines(text, spanOf(node)), text: '' } : demote(text, node))
    } else if (node.type === 'definition') {
      edits.push({ ...linesOf(text, node), text: '' })
      definitions.push(toDefinition(text, node))
    }
  }
  // Remove leading blank lines, but keep the first line's indentation, which may mark it as code.
  return {
    body: applyEdits(text, edits)
      .replace(/^\s*\n/, '')
      .trimEnd(),
    definitions,
  }
}

export function definitionsOf(text: string): LinkDefinition[] {
  return parseMarkdown(text)
    .children.filter((node) => node.type === 'definition')
    .map((node) => toDefinition(text, node))
}

function toDefinition(text: string, node: Definition): LinkDefinition {
  const { start, end } = linesOf(text, node)
  const source = text.slice(start, end).replace(/\n$/, '')
  return { label: node.identifier, url: node.url, source, line: node.position!.start.line }
}

/** Matches lines that continue a paragraph, and indented lines after blank lines. */
const REST_OF_FOOTNOTE =
  /^(?:(?! {0,3}(?:\[[^\]\n]+\]:|#{1,6} |[-*+] |1[.)] |>|```|~~~|<!--))[ \t]*\S.*\n?|(?:[ \t]*\n)+(?: {4}|\t)[ \t]*\S.*\n?)*/

/**
 * CommonMark has no footnotes, so it parses only a first line such as `[^1]: url`. Add the rest.
 */
function linesOf(text: string, node: Definition): MarkdownSpan {
  const { start, end } = wholeLines(text, spanOf(node))
  const rest = node.identifier.startsWith('^') ? REST_OF_FOOTNOTE.exec(text.slice(end))![0] : ''
  return { start, end: end + rest.length }
}

function demote(text: string, heading: Heading): Edit {
  const span = spanOf(heading)
  const source = text.slice(span.start, span.end)
  // Underlined headings have only two levels, and there is no level 7.
  if (source.includes('\n')) {
    return { ...span, text: `${'#'.repeat(heading.depth + 1)} ${headingText(text, heading)}` }
  }
  return { ...span, text: heading.depth < 6 ? `#${source}` : source }
}

function wholeLines(text: string, { start, end }: MarkdownSpan): MarkdownSpan {
  return {
    start: lineStart(text, start),
    end: text.indexOf('\n', end) + 1 || text.length,
  }
}
