// A layout file's `edits` restore the line breaks, comments and spelling of the hand-written test
// that a generated test replaced.
import { createHash } from 'node:crypto'
import type { Appearance, LayoutEdit } from './file.ts'

/**
 * A checksum of the code and its edits. It ignores the text of line comments, so a maintainer can
 * reword them.
 */
export function checksumOf(code: string, edits: readonly LayoutEdit[], comment: string): string {
  const withoutWording = (text: string): string[] =>
    text.split('\n').map((line) =>
      line
        .split(comment, 2)
        .map((piece, index) => (index > 0 ? '' : piece))
        .join(comment),
    )
  const facts = [code, edits.map((edit) => [edit.at, edit.old, withoutWording(edit.new)])]
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 8)
}

/**
 * Applies the edits. Returns `undefined` if the code or the edits have changed since `adopt`
 * checked them, because an edit could then change what the test asserts.
 */
export function applyLayoutEdits(
  code: string,
  { edits, checksum }: Appearance,
  comment: string,
): string | undefined {
  if (!edits) return code
  if (checksumOf(code, edits, comment) !== checksum) return undefined
  return edits
    .flatMap((edit) => edit.at.map((at) => ({ ...edit, at })))
    .sort((a, b) => b.at - a.at)
    .reduce(
      (text, edit) => text.slice(0, edit.at) + edit.new + text.slice(edit.at + edit.old.length),
      code,
    )
}
