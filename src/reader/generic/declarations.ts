// The generic reader's third step: splits each test into its declaration, which is the same for all
// tests of a suite, and its body.
import { mostCommon, groupBy } from '../../support/collections.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { createMarkerFinder } from '../../engine/tokens/skip.ts'
import { isCode, tokenize, type Token } from '../../engine/tokens/tokenize.ts'
import type { PlaceholderSpan } from '../model.ts'
import { isWithin, tokensOf, type Extent } from './extents.ts'
import { endsBlock, type Line } from './lines.ts'
import { findPlaceholderSpans, maskPlaceholders } from './placeholders.ts'

export interface DeclaredTest {
  extent: Extent
  placeholders: PlaceholderSpan[]
  /** The body's tokens, with placeholders such as `{{title}}` in their text. */
  body: Token[]
  isSkipped: boolean
  /** The test is declared in the same way as most other tests. */
  isUsual: boolean
}

/** The share of a suite's tests that must agree on a declaration. */
const AGREEMENT = 0.9

export function splitDeclarations(
  text: string,
  lines: readonly Line[],
  tests: readonly Extent[],
  settings: ReaderSettings,
): DeclaredTest[] {
  const allPlaceholders = findPlaceholderSpans(text, lines, tests)
  const findSkips = createMarkerFinder(settings.skip, settings)
  const unskipped = tokenize(settings.unskipped ?? '', settings, true).filter(isCode)

  const readings = tests.map((extent, index) => {
    const placeholders = allPlaceholders[index]!
    const rows = tokensOf(lines, extent).map((row) =>
      row
        .filter(isCode)
        .map((token) =>
          placeholders.some((placeholder) => isWithin(placeholder, token))
            ? { ...token, text: maskPlaceholders(text, token.start, token.end, placeholders) }
            : token,
        ),
    )
    const code = rows.flat()
    const skips = findSkips(code)
    /** A key that is equal for declarations that differ only in placeholders and skip markers. */
    const declarationKey = (from: number, to: number): string =>
      code
        .slice(from, to)
        .flatMap((token) => {
          const skip = skips.find((run) => run.includes(token))
          return skip ? (skip[0] === token ? unskipped : []) : token
        })
        .map((token) => (/\{\{\w+\}\}/.test(token.text) ? '_' : token.text))
        .join(' ')
    const isMarker = (row: readonly Token[]): boolean =>
      row.every((token) => skips.some((run) => run.includes(token)))
    const splits = new Map<string, [number, number]>()
    for (const cut of bodyStartsOf(extent, rows, isMarker, text)) {
      const tail = bodyEndOf(code, cut, extent, lines)
      if (tail > cut)
        splits.set(`${declarationKey(0, cut)}\n${declarationKey(tail, code.length)}`, [cut, tail])
    }
    return { extent, placeholders, code, splits, isSkipped: skips.length > 0 }
  })

  // The first test may differ from the others in more than the settings know of.
  const voters = readings.length > 2 ? readings.slice(1) : readings
  const usual = groupBy(
    voters.flatMap(({ splits }) => [...splits.keys()]),
    String,
  )
    .filter(({ length }) => length >= voters.length * AGREEMENT)
    .map(([key]) => key!)
    .sort((a, b) => b.length - a.length)[0]
  const fallback = mostCommon(voters.flatMap(({ splits }) => [...splits.keys()]))
  return readings.map(({ extent, placeholders, code, splits, isSkipped }) => {
    const split = splits.get(usual ?? fallback ?? '')
    const [from, to] = split ?? [...splits.values()].at(-1) ?? [0, code.length]
    return {
      extent,
      placeholders,
      body: code.slice(from, to),
      isSkipped,
      isUsual: split !== undefined,
    }
  })
}

/**
 * The token indexes at which a test's body might start: after each line up to the title's line, and
 * after each further line that only skips the test or opens a block.
 */
function bodyStartsOf(
  { anchor, first }: Extent,
  rows: readonly Token[][],
  isMarker: (row: readonly Token[]) => boolean,
  text: string,
): number[] {
  const cuts = [0]
  const columnOf = (token: Token | undefined): number =>
    token ? token.start - text.lastIndexOf('\n', token.start) : 0
  let isOpen = false
  for (const [index, row] of rows.entries()) {
    const isLead = row.length === 0 || row[0]!.start <= anchor.token.start
    const isLeading: boolean = anchor.isLast ? isMarker(row) : isLead || isOpen
    const last = row.at(-1)
    const opensBlock =
      row.length <= 6 &&
      !row.some(({ kind }) => kind === 'string' || kind === 'number') &&
      !/^[([=]$/.test(last?.text ?? '') &&
      (row.length === 1 ||
        /^[{>]$|^do$|\{\{/.test(last?.text ?? '') ||
        row.some((token) => token.text.includes('{{'))) &&
      (/^(?:\{|begin)$/i.test(last?.text ?? '') ||
        columnOf(rows[index + 1]?.[0]) > columnOf(row[0])) &&
      first.index + index <= anchor.line.index + 3
    if (!isLeading && !isMarker(row) && !(opensBlock && !anchor.isLast)) break
    cuts.push(cuts.at(-1)! + row.length)
    // The arguments of a declaration may continue on the next line.
    isOpen =
      isLeading &&
      last?.text === ',' &&
      !!rows[index + 1]?.some(({ text }) => /\{\{uuid|^\{$/.test(text))
  }
  return cuts
}

/** The token index at which the body ends: where the test closes what its declaration opened. */
function bodyEndOf(
  code: readonly Token[],
  cut: number,
  extent: Extent,
  lines: readonly Line[],
): number {
  const from = code[cut]?.start ?? Infinity
  const closer = code.findIndex(
    ({ kind, partner }, index) => index >= cut && kind === 'close' && partner!.start < from,
  )
  if (closer >= 0)
    return code.slice(closer).some(({ kind }) => /string|number/.test(kind)) ? cut : closer
  const last = lines[extent.last.index]!
  const isEnd = cut > 0 && endsBlock(last) && last.indent <= extent.indent
  return isEnd ? code.length - last.code.filter(({ end }) => end <= extent.end).length : code.length
}
