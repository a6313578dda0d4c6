import { TrackgenError } from '../support/problem.ts'
import {
  lineEndOf,
  placeAt,
  refuseConflictMarkers,
  withLineEnds,
  type TextFile,
} from '../support/files/text.ts'
import type { Target } from './target.ts'

/** A suite file, cut at its markers. Joined in this order, the parts give the file. */
export interface Regions {
  above: string
  /** The first marker's line, with its line end. */
  opening: string
  generated: string
  /** The second marker's line, with its line end if it has one. */
  closing: string
  below: string
}

const TESTS_ONLY = '(tests only)'

interface Line {
  start: number
  end: number
}

/** Cuts a suite at its markers. Returns `undefined` if it has neither. */
export function findRegions(file: TextFile, comment: string): Regions | undefined {
  const { text } = file
  const [opening, extraOpening] = commentLines(text, comment, '--- generated below')
  const [closing, extraClosing] = commentLines(text, comment, '--- generated above')
  if (!opening && !closing) return undefined

  const refuse = (line: Line, message: string): never => {
    refuseConflictMarkers(file)
    const hint = `A suite has one "${comment} --- generated below" line, and after it one "${comment} --- generated above" line.`
    throw new TrackgenError(message, { ...placeAt(file, line.start), hint })
  }
  if (extraOpening) refuse(extraOpening, 'The "generated below" marker appears twice.')
  if (extraClosing) refuse(extraClosing, 'The "generated above" marker appears twice.')
  if (!opening) return refuse(closing!, 'The "generated below" marker is missing.')
  if (!closing) return refuse(opening, 'The "generated above" marker is missing.')
  if (closing.start < opening.start) refuse(closing, 'The markers are in reverse order.')
  return {
    above: text.slice(0, opening.start),
    opening: text.slice(opening.start, opening.end),
    generated: text.slice(opening.end, closing.start),
    closing: text.slice(closing.start, closing.end),
    below: text.slice(closing.end),
  }
}

/** The regions of a file that has no markers yet. `generator` is its module's path in the track. */
export function newRegions(
  { comment, frame = {}, syntax }: Target,
  generator: string,
  slug: string,
  lineEnd = '\n',
): Regions {
  const opening = (advice: string): string => `${comment} --- generated below: ${advice} ---`
  const whole = opening(`edit ${generator}, then run generate-spec ${slug}`)
  const fits = whole.length <= (frame.width ?? Infinity)
  return {
    above: withLineEnds(frame.before ?? '', lineEnd),
    opening: `${fits ? whole : opening(`edit ${generator}`)}${lineEnd}`,
    generated: '',
    closing: `${frame.after ? syntax.indent : ''}${comment} --- generated above ---${lineEnd}`,
    below: withLineEnds(frame.after ?? '', lineEnd),
  }
}

/** The markers for a file that has only its tests generated, at the indentation of those tests. */
export function testsOnlyMarkers(
  { comment, frame }: Target,
  generator: string,
  margin: string,
): Pick<Regions, 'opening' | 'closing'> {
  const opening = (advice: string): string =>
    `${margin}${comment} --- generated below ${advice} ---`
  const whole = opening(`${TESTS_ONLY}: edit ${generator}`)
  return {
    opening: `${whole.length <= (frame?.width ?? Infinity) ? whole : opening(TESTS_ONLY)}\n`,
    closing: `${margin}${comment} --- generated above ---\n`,
  }
}

/** Whether the markers hold only the tests, and all around them is hand-written. */
export function isTestsOnly({ opening }: Regions): boolean {
  return opening.includes(`generated below ${TESTS_ONLY}`)
}

export function marginOf({ opening }: Regions): string {
  return /^[ \t]*/.exec(opening)![0]
}

/** The file with new generated text, in the line ends that it has. The rest stays byte for byte. */
export function splice({ above, opening, closing, below }: Regions, generated: string): string {
  return above + opening + withLineEnds(generated, lineEndOf(opening)) + closing + below
}

export function hasMarker(text: string, comment: string): boolean {
  return ['--- generated below', '--- generated above'].some(
    (start) => commentLines(text, comment, start).length > 0,
  )
}

export function bonusMarker(comment: string): string {
  return `${comment} --- bonus: the tests below are optional ---`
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
