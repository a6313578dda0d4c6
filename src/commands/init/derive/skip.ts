// Learns the skip marker from how the first test of most suites differs from the later tests.
import type { ReaderSettings } from '../../../track/language.ts'
import { isCode, tokenize, type Token } from '../../../engine/tokens/tokenize.ts'
import { tokensOf } from '../../../reader/generic/extents.ts'
import { findPlaceholderSpans, maskPlaceholders } from '../../../reader/generic/placeholders.ts'
import { countVotes, type OutlinedSuite } from './samples.ts'

/** The share of the suites that must show a marker. */
const LEAST_SHARE = 0.35

type Skips = Pick<ReaderSettings, 'skip' | 'unskipped' | 'skip_rest'>

export function deriveSkip(samples: readonly OutlinedSuite[], settings: ReaderSettings): Skips {
  const suites = samples.flatMap(({ text, lines, tests: found }) => {
    const tests = found.map(({ test }) => test)
    const places = findPlaceholderSpans(text, lines, tests)
    const [first, ...later] = tests.map((test, index) =>
      tokensOf(lines, test)
        .map((row) => row.filter(isCode))
        .filter(({ length }) => length > 0)
        .map((row) =>
          maskPlaceholders(text, row[0]!.start, row.at(-1)!.end, places[index]!)
            .replace(/[\p{L}\p{N}_?!-]*(\{\{(?:number|name)\}\})[\w-]*/gu, '$1')
            .replace(/(["'])\{\{title\}\}\1/, '{{title}}'),
        ),
    )
    if (!first || later.length === 0) return []
    const counts = new Map(countVotes(later, (rows) => rows))
    const between = (index: number): string[] =>
      lines
        .slice(tests[index]!.last.index + 1, tests[index + 1]?.first.index ?? 0)
        .flatMap(({ code }) =>
          code.length > 0 ? text.slice(code[0]!.start, code.at(-1)!.end) : [],
        )
    return {
      added: [...counts].flatMap(([row, count]) =>
        count > later.length * 0.6 && !first.includes(row) && /\p{L}/u.test(row) ? row : [],
      ),
      removed: first.filter((row) => !counts.has(row)),
      rest: between(0).filter((row) => /\p{L}/u.test(row) && !between(1).includes(row)),
    }
  })
  const mostCommonRow = (
    rowsOf: (suite: (typeof suites)[number]) => string[],
  ): string | undefined =>
    countVotes(suites, rowsOf).find(([, count]) => count > suites.length * LEAST_SHARE)?.[0]
  const [added, removed] = [
    mostCommonRow(({ added }) => added),
    mostCommonRow(({ removed }) => removed),
  ]
  if (added === undefined) return { skip_rest: mostCommonRow(({ rest }) => rest) }
  return removed === undefined ? { skip: added } : differenceOf(added, removed, settings)
}

/**
 * The parts in which a skipped line and an unskipped line differ, with enough context that they
 * match nothing else.
 */
function differenceOf(skipped: string, running: string, settings: ReaderSettings): Skips {
  const [some, others] = [skipped, running].map((row) => tokenize(row, settings, true)) as [
    Token[],
    Token[],
  ]
  const shared = (first: Token[], second: Token[]): number => {
    const index = first.findIndex(({ text }, at) => text !== second[at]?.text)
    return index < 0 ? first.length : index
  }
  let head = shared(some, others)
  let tail = shared(some.slice(head).reverse(), others.slice(head).reverse())
  if (head + tail === 0) return { skip: skipped }
  const piece = (tokens: Token[]): Token[] => tokens.slice(head, tokens.length - tail)
  const isVague = (): boolean =>
    piece(some).every(({ text, kind }) => kind !== 'word' || /^(?:true|false)$/i.test(text))
  while (
    head > 0 &&
    (isVague() || some[head - 1]!.end === some[head]?.start) &&
    !some[head - 1]!.text.includes('{{')
  ) {
    if (!isVague() && some[head - 1]!.kind === 'open' && head === 1 && some[0]!.text === '(') break
    head--
  }
  while (
    tail > 0 &&
    piece(some).some(
      ({ kind, partner }) => kind === 'open' && partner && !piece(some).includes(partner),
    )
  )
    tail--
  const textOf = (row: string, tokens: Token[]): string =>
    row.slice(piece(tokens)[0]?.start ?? 0, piece(tokens).at(-1)?.end ?? 0)
  return {
    skip: textOf(skipped, some) || undefined,
    unskipped: textOf(running, others) || undefined,
  }
}
