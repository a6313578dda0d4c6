import type { Span } from '../files/markdown.ts'

export interface Edit extends Span {
  text: string
}

/** Applies edits that are in order and do not overlap. Everything else stays byte for byte. */
export function splice(text: string, edits: readonly Edit[]): string {
  const parts = edits.map(
    (edit, index) => text.slice(edits[index - 1]?.end, edit.start) + edit.text,
  )
  return parts.join('') + text.slice(edits.at(-1)?.end)
}
