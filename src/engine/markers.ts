// Finds and writes the marker comments around the generated regions of a suite.
import { TrackgenError } from '../support/problem.ts'
import {
  lineEndOf,
  placeAt,
  refuseConflictMarkers,
  withLineEnds,
  type TextFile,
} from '../support/files/text.ts'
import type { Target } from './target.ts'

/**
 * One pair of markers with the text before them. Joined in this order, the fields are a piece of
 * the file.
 */
export interface Region {
  /** The hand-written text since the previous region, or since the start of the file. */
  above: string
  /** The first marker's line, with its line end. */
  opening: string
  generated: string
  /** The second marker's line, with its line end if it has one. */
  closing: string
}

/** A suite file, split at its markers. */
export interface Regions {
  /** There is at least one. */
  all: Region[]
  below: string
}

const TESTS_ONLY = '(tests only)'
const PART = /--- generated below \(part (\d+)\)/
const LISTING = /--- generated below \((list(?: [\w-]+)?)\)/

type Comments = Pick<Target, 'comment' | 'commentEnd'>

interface Line {
  start: number
  end: number
}

/** Splits a suite at its markers. Returns `undefined` if it has none. */
export function findRegions(file: TextFile, comment: string): Regions | undefined {
  const { text } = file
  const openings = commentLines(text, comment, '--- generated below')
  const closings = commentLines(text, comment, '--- generated above')
  if (openings.length + closings.length === 0) return undefined

  const refuse = (line: Line, message: string): never => {
    refuseConflictMarkers(file)
    const hint = `Each "${comment} --- generated below" line needs a "${comment} --- generated above" line after it. Every pair after the first needs a name, as in "generated below (part 2)".`
    throw new TrackgenError(message, { ...placeAt(file, line.start), hint })
  }
  const names = openings.map(({ start, end }) => {
    const opening = text.slice(start, end)
    return listNameOf({ opening }) ?? partNumberOf({ opening })
  })
  const repeated = openings.find((_, index) => names.indexOf(names[index]) < index)
  if (repeated) refuse(repeated, 'The "generated below" marker appears twice.')
  const extra = closings[Math.max(openings.length, 1)]
  if (extra) refuse(extra, 'The "generated above" marker appears twice.')
  if (!names.includes(1))
    refuse((openings[0] ?? closings[0])!, 'The "generated below" marker is missing.')

  const all = openings.map((opening, index): Region => {
    const closing = closings[index]
    if (!closing || closing.start > (openings[index + 1]?.start ?? Infinity))
      return refuse(opening, 'The "generated above" marker is missing.')
    if (closing.start < opening.start) refuse(closing, 'The markers are in reverse order.')
    return {
      above: text.slice(closings[index - 1]?.end ?? 0, opening.start),
      opening: text.slice(opening.start, opening.end),
      generated: text.slice(opening.end, closing.start),
      closing: text.slice(closing.start, closing.end),
    }
  })
  return { all, below: text.slice(closings.at(-1)!.end) }
}

/**
 * The regions of a file that has no markers yet. `generator` is the generator's path in the track.
 */
export function newRegions(
  target: Target,
  generator: string,
  slug: string,
  lineEnd = '\n',
): Regions {
  const { frame = {}, syntax } = target
  const opening = (advice: string): string => marker(target, `generated below: ${advice}`)
  const whole = opening(`edit ${generator}, then run generate-spec ${slug}`)
  const fits = whole.length <= (frame.width ?? Infinity)
  const region = {
    above: withLineEnds(frame.before ?? '', lineEnd),
    opening: `${fits ? whole : opening(`edit ${generator}`)}${lineEnd}`,
    generated: '',
    closing: `${frame.after ? syntax.indent : ''}${marker(target, 'generated above')}${lineEnd}`,
  }
  return { all: [region], below: withLineEnds(frame.after ?? '', lineEnd) }
}

/** The markers for a region that contains only tests, indented like those tests. */
export function testsOnlyMarkers(
  target: Target,
  generator: string,
  margin: string,
  part = 1,
): Pick<Region, 'opening' | 'closing'> {
  if (part > 1) return namedMarkers(target, `(part ${part})`, margin)
  const whole = namedMarkers(target, `${TESTS_ONLY}: edit ${generator}`, margin)
  const fits = whole.opening.trimEnd().length <= (target.frame?.width ?? Infinity)
  return fits ? whole : namedMarkers(target, TESTS_ONLY, margin)
}

export function namedMarkers(
  target: Target,
  name: string,
  margin: string,
): Pick<Region, 'opening' | 'closing'> {
  return {
    opening: `${margin}${marker(target, `generated below ${name}`)}\n`,
    closing: `${margin}${marker(target, 'generated above')}\n`,
  }
}

function marker({ comment, commentEnd }: Comments, words: string): string {
  return `${comment} --- ${words} ---${commentEnd ? ` ${commentEnd}` : ''}`
}

/**
 * Whether only the tests are generated, and the imports and everything else around them are
 * hand-written.
 */
export function isTestsOnly({ all }: Regions): boolean {
  return all.some(({ opening }) => opening.includes(`generated below ${TESTS_ONLY}`))
}

/**
 * Whether the generated text is only a piece of the file, so that it must be indented and formatted
 * together with the text around it.
 */
export function isInPlace(regions: Regions): boolean {
  return regions.all.length > 1 || isTestsOnly(regions)
}

/**
 * The number of the part that a region contains. Returns `undefined` for a region that only lists
 * the tests.
 */
export function partNumberOf(region: Pick<Region, 'opening'>): number | undefined {
  return listNameOf(region) ? undefined : Number(PART.exec(region.opening)?.[1] ?? 1)
}

/**
 * The name of a region that lists the tests a second time: `list`, optionally followed by one more
 * word.
 */
export function listNameOf({ opening }: Pick<Region, 'opening'>): string | undefined {
  return LISTING.exec(opening)?.[1]
}

export function markerIndentation({ opening }: Region): string {
  return /^[ \t]*/.exec(opening)![0]
}

/** All the text outside the markers. */
export function handWrittenIn({ all, below }: Regions): string {
  return [...all.map(({ above }) => above), below].join('\n')
}

/**
 * Returns the file with new text in each region, using the file's line ends. Everything else stays
 * byte for byte.
 */
export function splice({ all, below }: Regions, texts: readonly string[]): string {
  const pieces = all.map(
    ({ above, opening, closing }, index) =>
      above + opening + withLineEnds(texts[index]!, lineEndOf(opening)) + closing,
  )
  return pieces.join('') + below
}

/** Where the text between each pair of markers starts and ends in the file. */
export function generatedSpans({ all }: Regions): { start: number; end: number }[] {
  let offset = 0
  return all.map(({ above, opening, generated, closing }) => {
    const start = offset + above.length + opening.length
    offset = start + generated.length + closing.length
    return { start, end: start + generated.length }
  })
}

/**
 * Returns a function that tells whether a position in a suite's text is inside a generated region.
 */
export function betweenMarkers(
  text: string,
  comment: string,
): (place: { start: number }) => boolean {
  const regions = findRegions({ path: '', text, encoding: 'utf-8' }, comment)
  const spans = regions ? generatedSpans(regions) : []
  return ({ start }) => spans.some((span) => start >= span.start && start < span.end)
}

/** Removes the marker lines from a suite. */
export function withoutMarkers(text: string, comment: string): string {
  return text
    .split(/(?<=\n)/)
    .filter((line) => !hasMarker(line, comment))
    .join('')
}

export function hasMarker(text: string, comment: string): boolean {
  return ['--- generated below', '--- generated above'].some(
    (start) => commentLines(text, comment, start).length > 0,
  )
}

export function bonusMarker(target: Comments): string {
  return marker(target, 'bonus: the tests below are optional')
}

/** Splits a suite around its bonus tests, which run from their marker to the last marker. */
export function splitAtBonus(
  text: string,
  comment: string,
): [before: string, bonus: string, after: string] {
  const start = commentLines(text, comment, '--- bonus:')[0]?.start ?? text.length
  const end =
    commentLines(text, comment, '--- generated above').find((line) => line.start > start)?.start ??
    text.length
  return [text.slice(0, start), text.slice(start, end), text.slice(end)]
}

/** The whole comment lines whose text starts with `words`. Only a line feed ends a line. */
function commentLines(text: string, comment: string, words: string): Line[] {
  const lines: Line[] = []
  for (let at = text.indexOf(words); at !== -1;) {
    const start = text.lastIndexOf('\n', at) + 1
    const end = text.indexOf('\n', at) + 1 || text.length
    if (text.slice(start, at).trim() === comment) lines.push({ start, end })
    at = text.indexOf(words, end)
  }
  return lines
}
