// Gives one test's generated code the line breaks, comments and spelling that its old test had.
import { createHash } from 'node:crypto'
import type { Appearance, LayoutEdit } from './file.ts'

/** It leaves out the wording of line comments, so that a maintainer can change that. */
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
 * Returns `undefined` if the code or the edits are no longer those that `adopt` compared, since an
 * edit might then change what the test checks.
 */
export function edited(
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
