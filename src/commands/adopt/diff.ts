// Computes the differences between two pieces of code: as a diff for people to read, or as the
// `edits` of a layout file.
import { diffArrays } from 'diff'
import { groupBy } from '../../support/collections.ts'
import { lineStart, marginAt } from '../../support/edit/text.ts'
import type { LayoutEdit } from '../../engine/layout/file.ts'
import type { ReadSuite } from '../../reader/model.ts'
import type { SourceSpan } from '../../reader/terms.ts'
import { withoutMargin } from './read/declaration.ts'

const TOKEN = /\s+|\\.|\d|[\p{L}_][\p{L}\p{N}_]*|[^]/gu

/** The edits that turn `code` into the text of a span of the suite. */
export function editsBetween(
  code: string,
  { text, comments }: ReadSuite,
  { start, end }: SourceSpan,
): LayoutEdit[] {
  const tokensOf = (some: string): string[] => some.match(TOKEN) ?? []
  // A comment that `code` does not have is one token, so that its words are not matched with code.
  const wanted: string[] = []
  let done = start
  for (const comment of comments.filter(
    (other) => other.start >= start && other.end <= end && !code.includes(other.text),
  )) {
    wanted.push(...tokensOf(text.slice(done, comment.start)), comment.text)
    done = comment.end
  }
  wanted.push(...tokensOf(text.slice(done, end)))

  // White space is compared separately, because it would misalign the other tokens.
  const withSpace = (tokens: string[]): { space: string; token: string }[] =>
    [...tokens, ''].flatMap((token, index) =>
      /^\s+$/.test(token)
        ? []
        : { space: /^\s+$/.test(tokens[index - 1] ?? '') ? tokens[index - 1]! : '', token },
    )
  const [from, to] = [withSpace(tokensOf(code)), withSpace(wanted)]
  const edits: { at: number; old: string; new: string }[] = []
  let [at, old, added] = [0, '', '']
  for (const change of diffArrays(
    from.map(({ token }) => token),
    to.map(({ token }) => token),
  )) {
    for (const token of change.value) {
      if (!change.added) old += from.shift()!.space
      if (!change.removed) added += to.shift()!.space
      if (change.added) added += token
      else if (change.removed) old += token
      else {
        if (old !== added) edits.push({ at, old, new: added })
        ;[at, old, added] = [at + old.length + token.length, '', '']
      }
    }
  }
  return groupBy(edits, (edit) => JSON.stringify([edit.old, edit.new])).map((same) => ({
    ...same[0]!,
    at: same.map((edit) => edit.at),
  }))
}

/** The text of a span, unindented. */
export function unindentedText(text: string, { start, end }: SourceSpan): string {
  const from = lineStart(text, start)
  return withoutMargin(
    text.slice(text.slice(from, start).trim() ? start : from, end),
    marginAt(text, start),
  )
}

/** A diff with every line of both texts. `-` marks removed lines, and `+` marks added lines. */
export function diffOf(before: string, after: string): string {
  const linesOf = (text: string): string[] => (text === '' ? [] : text.split('\n'))
  return diffArrays(linesOf(before), linesOf(after))
    .flatMap(({ added, removed, value }) =>
      value.map((line) => `${added ? '+' : removed ? '-' : ' '} ${line}`.trimEnd()),
    )
    .join('\n')
}

/** Whether two texts differ only in white space. */
export function isSameText(first: string, second: string): boolean {
  return first.replace(/\s/g, '') === second.replace(/\s/g, '')
}
