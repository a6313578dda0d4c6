// Divides each test into its declaration, which all the tests of a suite share, and its body.
import { applyEdits, type Edit } from '../../support/edit/text.ts'
import { commonest, groupBy } from '../../support/collections.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { createMarkerFinder } from '../../engine/tokens/skip.ts'
import { insideOf, isCode, tokenize, type Token } from '../../engine/tokens/tokenize.ts'
import type { Place } from '../model.ts'
import { UUID, type Extent } from './extents.ts'
import { endsBlock, type Line } from './lines.ts'

export interface Declared {
  extent: Extent
  places: Place[]
  /** Its code, in which each place stands for its text. */
  body: Token[]
  isSkipped: boolean
  /** Its declaration is the one that the other tests have. */
  isUsual: boolean
}

/** The share of a suite's tests that must agree on a declaration. */
const AGREEMENT = 0.9

export function tokensOf(lines: readonly Line[], { first, last, start, end }: Extent): Token[][] {
  return lines
    .slice(first.index, last.index + 1)
    .map(({ tokens }) =>
      tokens.filter((token) => token.start >= start && (token.end <= end || !isCode(token))),
    )
}

/** What differs from test to test, and says nothing of what a test checks. */
export function findPlaces(text: string, lines: readonly Line[], tests: readonly Extent[]): Place[][] {
  const rows = tests.map((test) => tokensOf(lines, test))
  // A word of the declaration that no other test has is the test's name.
  const heads = tests.map(({ anchor, first }, index) =>
    rows[index]!.slice(0, anchor.isLast ? 0 : anchor.line.index - first.index + 2).flatMap(
      (row, at) =>
        first.index + at > anchor.line.index && row.some(({ kind }) => /string|number/.test(kind))
          ? []
          : row.filter(({ kind, start }) => kind === 'word' && start !== anchor.token.start),
    ),
  )
  const counts = new Map<string, number>()
  for (const word of rows.flatMap((row) => [...new Set(row.flat().map(({ text }) => text))]))
    counts.set(word, (counts.get(word) ?? 0) + 1)
  const isWorded = (word: string, { span }: Extent['anchor']): boolean => {
    const [own, title] = [word, text.slice(span.start, span.end)].map((some) =>
      some.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''),
    )
    return own!.length > 3 && (own!.includes(title!) || title!.startsWith(own!.replace(/^test/, '')))
  }
  const names = heads.map((words, index) => {
    const { anchor } = tests[index]!
    const isOwn = ({ text: word, start }: Token): boolean =>
      counts.get(word) === 1 &&
      (start < anchor.token.start ? /\d$/.test(word) || isWorded(word, anchor) : isWorded(word, anchor))
    return anchor.kind === 'name' ? undefined : words.find(isOwn)
  })
  const hasNames = names.filter(Boolean).length >= tests.length * 0.7
  const stems = names.flatMap((name) => (name && /\d$/.test(name.text) ? stemOf(name.text) : []))
  const areNumbered = stems.length * 2 > tests.length && new Set(stems).size * 2 <= stems.length + 1

  return tests.map(({ anchor }, index) => {
    const { span, kind, token: own } = anchor
    const name = hasNames ? names[index] : undefined
    const title = kind === 'string' ? insideOf(own) : text.slice(span.start, span.end)
    return rows[index]!.flat().flatMap((token): Place[] => {
      const within = (what: Place['kind'], pattern: RegExp, some = token.text): Place[] => {
        const match = pattern.exec(some)
        const start = token.start + (match?.index ?? 0)
        return match ? [{ kind: what, start, end: start + match[0].length }] : []
      }
      if (token === own && kind !== 'string') {
        const lead = token.text.slice(0, span.start - token.start)
        return [
          ...(UUID.test(lead) ? within('uuid', UUID) : within('number', /\d+(?=\D*$)/, kind === 'name' && token.kind === 'word' ? '' : lead)),
          { kind: kind === 'name' ? 'name' : 'title', ...span },
        ]
      }
      const isRepeated =
        token.quoting && insideOf(token) === title && token === rows[index]!.flat().findLast(({ quoting }) => quoting) && /\s/.test(title)
      if (token === own || (isRepeated && kind !== 'name'))
        return [{ kind: 'title', start: token.start, end: token.end, quote: token.text[0] }]
      if (token.text === name?.text)
        return areNumbered && /\d$/.test(name.text) ? within('number', /\d+$/) : within('name', /.+/)
      if (token.kind === 'word' && kind === 'name' && token.text === own.text)
        return [{ kind: 'name', start: span.start - own.start + token.start, end: span.end - own.start + token.start }]
      return token.kind === 'string' || token.kind === 'comment' ? within('uuid', UUID) : []
    })
  })
}

const stemOf = (word: string): string => word.replace(/\d+$/, '')

/** The text that stands for a place in a form. A title keeps its quotes. */
export function maskOf({ kind, start, end, quote = '' }: Place): Edit {
  return { start, end, text: `${quote}{{${kind}}}${quote}` }
}

/** A stretch of the text, with its places. */
export function masked(text: string, start: number, end: number, places: readonly Place[]): string {
  const edits = places
    .filter((place) => place.start >= start && place.end <= end)
    .map(maskOf)
    .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  return applyEdits(text.slice(start, end), edits)
}

export function declare(
  text: string,
  lines: readonly Line[],
  tests: readonly Extent[],
  settings: ReaderSettings,
): Declared[] {
  const allPlaces = findPlaces(text, lines, tests)
  const findSkips = createMarkerFinder(settings.skip, settings)
  const unskipped = tokenize(settings.unskipped ?? '', settings, true).filter(isCode)

  const readings = tests.map((extent, index) => {
    const places = allPlaces[index]!
    const rows = tokensOf(lines, extent).map((row) =>
      row.filter(isCode).map((token) => ({ ...token, text: masked(text, token.start, token.end, places) })),
    )
    const code = rows.flat()
    const skips = findSkips(code)
    /** The same for declarations that differ only in their places and in being skipped. */
    const keyOf = (from: number, to: number): string =>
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
    for (const cut of cutsOf(extent, rows, isMarker, text)) {
      const tail = tailOf(code, cut, extent, lines)
      if (tail > cut) splits.set(`${keyOf(0, cut)}\n${keyOf(tail, code.length)}`, [cut, tail])
    }
    return { extent, places, code, splits, isSkipped: skips.length > 0 }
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
  const fallback = commonest(voters.flatMap(({ splits }) => [...splits.keys()]))
  return readings.map(({ extent, places, code, splits, isSkipped }) => {
    const split = splits.get(usual ?? fallback ?? '')
    const [from, to] = split ?? [...splits.values()].at(-1) ?? [0, code.length]
    return { extent, places, body: code.slice(from, to), isSkipped, isUsual: split !== undefined }
  })
}

/**
 * The numbers of tokens at which a test's body might start: at each line up to the title's, and after
 * any further one that only skips the test or opens a block.
 */
function cutsOf(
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
      (row.length === 1 || /^[{>]$|^do$|\{\{/.test(last?.text ?? '') || row.some((token) => token.text.includes('{{'))) &&
      (/^(?:\{|begin)$/i.test(last?.text ?? '') || columnOf(rows[index + 1]?.[0]) > columnOf(row[0])) &&
      first.index + index <= anchor.line.index + 3
    if (!isLeading && !isMarker(row) && !(opensBlock && !anchor.isLast)) break
    cuts.push(cuts.at(-1)! + row.length)
    // The arguments of a declaration may go on in the next line.
    isOpen = isLeading && last?.text === ',' && !!rows[index + 1]?.some(({ text }) => /\{\{uuid|^\{$/.test(text))
  }
  return cuts
}

/** The number of tokens at which the body ends: where the test closes what its declaration has opened. */
function tailOf(code: readonly Token[], cut: number, extent: Extent, lines: readonly Line[]): number {
  const from = code[cut]?.start ?? Infinity
  const closer = code.findIndex(
    ({ kind, partner }, index) => index >= cut && kind === 'close' && partner!.start < from,
  )
  if (closer >= 0) return code.slice(closer).some(({ kind }) => /string|number/.test(kind)) ? cut : closer
  const last = lines[extent.last.index]!
  const isEnd = cut > 0 && endsBlock(last) && last.indent <= extent.indent
  return isEnd ? code.length - last.code.filter(({ end }) => end <= extent.end).length : code.length
}
