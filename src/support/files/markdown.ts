import type { Heading, Nodes, Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'

/** A range of offsets in a text. `end` is exclusive. */
export interface MarkdownSpan {
  start: number
  end: number
}

// Only blocks, code spans and comments are needed, so these slow constructs are turned off.
const UNUSED = ['attention', 'characterReference', 'labelStartImage', 'labelStartLink', 'labelEnd']

export function parseMarkdown(text: string): Root {
  return fromMarkdown(text, { extensions: [{ disable: { null: UNUSED } }] })
}

export function spanOf({ position }: Nodes): MarkdownSpan {
  return { start: position!.start.offset!, end: position!.end.offset! }
}

/** The document's top-level headings, without those inside a quote or a list. */
export function headingsOf(root: Root): Heading[] {
  return root.children.filter((node) => node.type === 'heading')
}

/** A heading's source, on one line and without its markers. */
export function headingText(text: string, { children }: Heading): string {
  const [first, last] = [children[0], children.at(-1)]
  if (!first || !last) return ''
  return text.slice(spanOf(first).start, spanOf(last).end).replace(/\s*\n\s*/g, ' ')
}

/** The ranges of all code blocks, code spans and comments. */
export function verbatimSpans(node: Nodes): MarkdownSpan[] {
  const isComment = node.type === 'html' && node.value.trimStart().startsWith('<!--')
  if (isComment || node.type === 'code' || node.type === 'inlineCode') return [spanOf(node)]
  return 'children' in node ? node.children.flatMap(verbatimSpans) : []
}
