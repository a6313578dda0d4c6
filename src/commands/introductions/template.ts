import {
  headingsOf,
  parseMarkdown,
  spanOf,
  verbatimSpans,
  type MarkdownSpan,
} from '../../support/files/markdown.ts'

/** A `%{concept:slug}` in a template. */
export interface Placeholder extends MarkdownSpan {
  slug: string
  /** Whether it is under a level 2 heading, so that the concept's name need not be added. */
  hasHeading: boolean
}

const PLACEHOLDER = /%\{ *concept *:([^{}\r\n]*)\}/g

/** Finds the placeholders outside code and comments. In Elixir code, `%{concept: x}` is a map. */
export function findPlaceholders(template: string): Placeholder[] {
  const root = parseMarkdown(template)
  const verbatim = verbatimSpans(root)
  // configlet ignores a heading on the first line, and tracks have committed configlet's output.
  const headings = headingsOf(root).filter(({ position }) => position!.start.line > 1)
  return [...template.matchAll(PLACEHOLDER)]
    .filter(({ index }) => !verbatim.some(({ start, end }) => start <= index && index < end))
    .map(({ index, 0: whole, 1: slug }) => ({
      start: index,
      end: index + whole.length,
      slug: slug!.trim(),
      hasHeading: headings.findLast((heading) => spanOf(heading).start < index)?.depth === 2,
    }))
}
