// Proposes patterns for the lines of a suite that contain a case's description.
import { memoize } from '../../../support/collections.ts'
import { lettersOf } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { insideOf, type Token } from '../../../engine/tokens/tokenize.ts'
import { UUID } from '../../../reader/generic/extents.ts'
import { parentOf, type Line } from '../../../reader/generic/lines.ts'
import type { TokenizedSuite } from './samples.ts'

/** A shorter description may be in a suite by chance. */
const SHORTEST_TITLE = 6
const MOST_TOKENS = 8

const titlesOf = memoize(({ cases }: TokenizedSuite) =>
  cases
    .map((item) => ({ item, letters: lettersOf(item.description) }))
    .filter(({ letters }) => letters.length >= Math.min(SHORTEST_TITLE, 2 * cases.length))
    .sort((a, b) => b.letters.length - a.letters.length),
)

/** The cases with the longest description that a title contains. Several groups may share it. */
export function casesTitled(sample: TokenizedSuite, title: string): Case[] {
  const own = lettersOf(title)
  const found = titlesOf(sample).filter(({ letters }) => own.includes(letters))
  return found.filter(({ letters }) => letters === found[0]!.letters).map(({ item }) => item)
}

/**
 * Turns code into a pattern. A leading separator is dropped, and words that vary become
 * placeholders.
 */
export function generalize(
  { text, exercise }: TokenizedSuite,
  tokens: readonly Token[],
  end: number,
): string | undefined {
  const own = tokens[0]?.text === ',' || tokens[0]?.text === ';' ? tokens.slice(1) : tokens
  if (own.length > MOST_TOKENS || own.some((token) => token.kind === 'string' && token.end <= end))
    return undefined
  const slug = lettersOf(exercise.slug)
  return text
    .slice(own[0]?.start ?? end, end)
    .replace(UUID, '{{uuid}}')
    .replace(
      /\{\{uuid\}\}|[\p{L}\p{N}_](?:[\p{L}\p{N}_?!-]|\.\d)*/gu,
      (word, at: number, whole: string) =>
        /\d/.test(word)
          ? '{{number}}'
          : lettersOf(word).includes(slug) && at + word.length < whole.length
            ? '{{any}}'
            : word,
    )
    .replace(/\s+/g, ' ')
}

/** If a token contains a case's description, returns the patterns that would find it as a title. */
export function patternsAt(
  sample: TokenizedSuite,
  line: Line,
  token: Token,
): (string | undefined)[] {
  const { text, lines } = sample
  const [item] = casesTitled(sample, token.text)
  if (!item) return []
  const before = line.tokens.filter(({ start }) => start < token.start)
  const lead = (tokens: readonly Token[], end: number, rest: string): string | undefined => {
    const pattern = generalize(sample, tokens, end)
    return pattern === undefined ? undefined : pattern + rest
  }
  if (
    token.kind === 'string' &&
    /^["']/.test(token.text) &&
    token.quoting &&
    /\s/.test(insideOf(token) + (token.text[0] === '"' ? ' ' : ''))
  ) {
    const after = /^[ \t]*[^\s"'\d]+/.exec(text.slice(token.end))?.[0] ?? ''
    const above = lines[line.index - 1]?.code ?? []
    const starts = [line, parentOf(lines, line)].flatMap((some) => some?.code[0] ?? [])
    return [
      before.length > 0 ? lead(before, token.start, '{{title}}') : `{{title}}${after}`,
      before.length === 0 && above.at(-1)?.kind === 'open'
        ? lead(above, token.start, '{{title}}')
        : undefined,
      ...starts.map((first) => (first.kind === 'word' ? `${first.text} ... {{title}}` : undefined)),
    ]
  }
  // The title starts where the description does, or at the start of the comment or the name.
  const [word = ''] = /[\p{L}\p{N}]+/u.exec(item.description) ?? []
  const own =
    [item.description, word]
      .map((some) => token.text.toLowerCase().indexOf(some.toLowerCase()))
      .find((at) => at >= 0) ?? 0
  if (token.kind === 'comment') {
    const starts = [/^[^\p{L}\p{N}]*|^/u.exec(token.text)![0].length, own].filter(Boolean)
    const end = token.text.indexOf(item.description) + item.description.length
    const after = /^[):]+$/.exec(token.text.slice(end))?.[0] ?? ''
    return starts.map((at) => lead([...before, token], token.start + at, `{{title}}${after}`))
  }
  const quote = token.kind === 'string' ? (token.quoting?.quote ?? '') : ''
  const prefix = /^(?:test[_-]?)?(?:\d+_)?/i.exec(token.text.slice(quote.length))![0]
  const suffix =
    (/[_-]?test_?$/i.exec(token.text.slice(0, -quote.length || undefined))?.[0] ?? '') + quote
  const start = token.start + quote.length
  return [prefix, ''].map((some) =>
    lead(
      [...before, token],
      start,
      `${some.replace(/\d+/, '{{number}}')}{{name}}${some || quote ? suffix : ''}`,
    ),
  )
}
