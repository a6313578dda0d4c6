import { TrackgenError } from '../problem.ts'
import { lineEndOf, withLineEnds, type TextFile } from '../files/text.ts'

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number
  end: number
  text: string
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text }
}

/**
 * Applies edits, converting their line ends to those of `text`. Insertions at the same offset keep
 * their order. An edit that is inside another edit is dropped.
 */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const reach = ({ start, end }: Edit): number => (start === end ? text.length + 1 : end)
  let result = ''
  let done = 0
  for (const edit of edits.toSorted((a, b) => a.start - b.start || reach(b) - reach(a))) {
    if (edit.start < done && edit.end <= done) continue
    result += text.slice(done, edit.start) + withLineEnds(edit.text, lineEndOf(text))
    done = edit.end
  }
  return result + text.slice(done)
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** Where the line at `offset` ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/)
}

/** The number of the line at `offset`, counted from 1. */
export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}

/** The indentation of the line at `offset`. */
export function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset)))![0]
}

/** The last check before a write: the edited text must parse, and contain the intended data. */
export function confirmEdit(file: TextFile, isCorrect: () => boolean): void {
  let cause: unknown
  try {
    if (isCorrect()) return
  } catch (error) {
    cause = error
  }
  const hint = 'The file was not changed. Simplify its layout, or make the change by hand.'
  throw new TrackgenError('Cannot edit the file safely.', { file: file.path, hint }, cause)
}
