import type { Heading, Nodes, Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'

/** A stretch of a text, by offsets. `end` is exclusive. */
export interface Span {
  start: number
  end: number
}

// Only blocks, code spans and comments matter here, and these constructs are the costly ones.
const UNUSED = ['attention', 'characterReference', 'labelStartImage', 'labelStartLink', 'labelEnd']

export function parseMarkdown(text: string): Root {
  return fromMarkdown(text, { extensions: [{ disable: { null: UNUSED } }] })
}

export function spanOf({ position }: Nodes): Span {
  return { start: position!.start.offset!, end: position!.end.offset! }
}

/** The headings that structure a document: not those inside a quote or a list. */
export function headingsOf(root: Root): Heading[] {
  return root.children.filter((node) => node.type === 'heading')
}

/** A heading's source, on one line and without its markers. */
export function headingText(text: string, { children }: Heading): string {
  const [first, last] = [children[0], children.at(-1)]
  if (!first || !last) return ''
  return text.slice(spanOf(first).start, spanOf(last).end).replace(/\s*\n\s*/g, ' ')
}

/** Where the code and the comments are. */
export function verbatimSpans(node: Nodes): Span[] {
  const isComment = node.type === 'html' && node.value.trimStart().startsWith('<!--')
  if (isComment || node.type === 'code' || node.type === 'inlineCode') return [spanOf(node)]
  return 'children' in node ? node.children.flatMap(verbatimSpans) : []
}
