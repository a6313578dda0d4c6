// Finds the parts of a test that become placeholders: its title, name, number and UUID. They differ
// from test to test, but say nothing about what a test checks.
import { applyEdits, marginAt, type Edit } from '../../support/edit/text.ts'
import { lettersOf } from '../../support/words.ts'
import { insideOf, type Token } from '../../engine/tokens/tokenize.ts'
import type { PlaceholderSpan } from '../model.ts'
import { tokensOf, UUID, type Extent } from './extents.ts'
import type { Line } from './lines.ts'

/** The share of tests that must have a name, or repeat their title, to rule out coincidence. */
const [NAMED, REPEATED] = [0.7, 0.8]

/** A framework may need the word `test` in a name, so that word stays outside the placeholder. */
const AFFIXED = /^('?(?:test[_-]?)?(?:\d+_)?)(.+?)(?:[_-]?test_?)?'?$/is
const NUMBER = /\d+(?:\.\d+)*$/

export function findPlaceholderSpans(
  text: string,
  lines: readonly Line[],
  tests: readonly Extent[],
): PlaceholderSpan[][] {
  const rows = tests.map((test) => tokensOf(lines, test))
  const names = findNames(text, tests, rows)
  const stems = names.flatMap((name) => (name && /\d$/.test(name) ? name.replace(NUMBER, '') : []))
  const areNumbered = stems.length * 2 > tests.length && new Set(stems).size * 2 <= stems.length + 1
  // Data can equal a title too, so a repeated title counts only if most tests repeat theirs.
  const repeats = tests.map(({ anchor: { token: own, span, kind } }, index) => {
    const title = kind === 'string' ? insideOf(own) : text.slice(span.start, span.end)
    return rows[index]!.flat().findLast(
      (token) =>
        token !== own &&
        (kind === 'name'
          ? token.text === own.text
          : kind === 'comment' &&
            /^["']$/.test(token.quoting?.quote ?? '') &&
            insideOf(token) === title),
    )
  })
  const areRepeated = tests.length > 1 && repeats.filter(Boolean).length >= tests.length * REPEATED

  return tests.map(({ anchor: { span, kind, token: own } }, index) =>
    rows[index]!.flat().flatMap((token): PlaceholderSpan[] => {
      const { start, end } = token
      if (token === own || (areRepeated && token === repeats[index])) {
        if (kind !== 'name' && token.quoting)
          return [{ kind: 'title', start, end, quote: token.text[0] }]
        const shift = start - own.start
        const lead = { ...token, text: token.text.slice(0, span.start - own.start) }
        return [
          ...(UUID.test(lead.text)
            ? placeholderIn(lead, 'uuid', UUID)
            : placeholderIn(lead, 'number', /\d+(?:\.\d+)*(?=\D*$)/)),
          {
            kind: kind === 'name' ? kind : 'title',
            start: span.start + shift,
            end: span.end + shift,
          },
        ]
      }
      if (token.text !== names[index])
        return end - start >= 36 ? placeholderIn(token, 'uuid', UUID) : []
      if (areNumbered && /\d$/.test(token.text)) return placeholderIn(token, 'number', NUMBER)
      const [, before = '', name = ''] = AFFIXED.exec(token.text)!
      const from = start + before.length
      return [
        ...placeholderIn({ ...token, text: before }, 'number', /\d+/),
        { kind: 'name', start: from, end: from + name.length },
      ]
    }),
  )
}

function placeholderIn(
  { text, start }: Token,
  kind: PlaceholderSpan['kind'],
  pattern: RegExp,
): PlaceholderSpan[] {
  const match = pattern.exec(text)
  return match
    ? [{ kind, start: start + match.index, end: start + match.index + match[0].length }]
    : []
}

/**
 * Finds the name that each test may have besides its title. A name is a word that no other test
 * has, and that contains a number, the title's words or the prefix `test`.
 */
function findNames(
  text: string,
  tests: readonly Extent[],
  rows: readonly Token[][][],
): (string | undefined)[] {
  const counts = new Map<string, number>()
  for (const own of rows)
    for (const word of new Set(own.flat().map((token) => token.text)))
      counts.set(word, (counts.get(word) ?? 0) + 1)
  const names = tests.map(({ anchor, first }, index) => {
    if (anchor.kind === 'name' || anchor.isLast) return undefined
    const title = lettersOf(text.slice(anchor.span.start, anchor.span.end))
    // A title in an annotation is followed by its function, which has no parameters.
    const isDeclared = (end: number): boolean =>
      anchor.kind === 'string' &&
      anchor.line.code.at(-1)!.kind === 'close' &&
      marginAt(text, end).length === anchor.line.indent &&
      /^\(\)[\w :]*\s*\{/.test(text.slice(end, end + 80))
    const isName = ({ kind, text: word, start, end }: Token): boolean => {
      const isAbove = start < anchor.line.start
      if ((kind !== 'word' && !(isAbove && /^'\w+'$/.test(word))) || counts.get(word) !== 1)
        return false
      const letters = lettersOf(word).replace(/^test/, '')
      const isWorded = letters.length > 3 && (letters.includes(title) || title.includes(letters))
      // After the title, only a function's name can be distinguished from data.
      if (isAbove) return true
      return start < anchor.token.start
        ? isWorded || /\d$/.test(word)
        : (isWorded || isDeclared(end) || /^test[_A-Z]/.test(word)) &&
            /^ ?(?:\(|::)/.test(text.slice(end, end + 3))
    }
    const at = anchor.line.index - first.index
    // A line after the title belongs to the body if it contains a string or a number.
    const next = rows[index]!.slice(at + 1, at + 3).filter(
      (row) => !row.some(({ kind }) => kind === 'string' || kind === 'number'),
    )
    return [...rows[index]!.slice(0, at + 1), ...next].flat().find(isName)?.text
  })
  return names.filter(Boolean).length >= tests.length * NAMED ? names : []
}

/** The edit that writes a placeholder, such as `{{name}}`. A title keeps its quotes. */
export function maskOf({ kind, start, end, quote = '' }: PlaceholderSpan): Edit {
  return { start, end, text: `${quote}{{${kind}}}${quote}` }
}

/** The text from `start` to `end`, with the placeholders written into it. */
export function maskPlaceholders(
  text: string,
  start: number,
  end: number,
  placeholders: readonly PlaceholderSpan[],
): string {
  const edits = placeholders
    .filter((placeholder) => placeholder.start >= start && placeholder.end <= end)
    .map(maskOf)
    .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  return applyEdits(text.slice(start, end), edits)
}
