// Formats the details that `adopt` prints for one exercise.
import type { AdoptOutcome, ChangedTest, Explanation, Mismatch } from '../commands/adopt/outcome.ts'
import { testLines } from '../commands/adopt/report/markdown.ts'
import { codeLines, dataLines } from '../commands/sync/wording.ts'
import { indentText } from '../engine/code/code.ts'
import { count, quote } from '../support/words.ts'
import { labelOf, paint, printable } from './terminal.ts'

const ORIGINS = {
  learned: 'learned from the suite',
  library: 'from the library',
  search: 'found by search',
  track: "the track's own",
}
const REFACTORING =
  'The stub passes the suite, so the exercise is listed as a refactoring exercise in trackgen.toml.'
/** The most lines of a diff that are shown when many exercises are listed. */
const BRIEF_DIFF = 12
const MAX_MISMATCHES = 8

const indent = (...lines: string[]): string => indentText(lines.join('\n'), '  ')
const generatorText = (source: string): string =>
  indent(source.replace(/^import .*\n+/, '').trimEnd())

export function adoptDetails(outcome: AdoptOutcome, inFull: boolean, isVerbose: boolean): string[] {
  const { slug, generator, closest, advice, explanation, notes = [], review = [] } = outcome
  const { newTests = [], rewritten = [], changed = [], kept = [] } = outcome
  const { handWritten = [], untested = [], heldBack = [] } = outcome
  const misses = closest?.misses.slice(0, isVerbose ? undefined : inFull ? MAX_MISMATCHES : 1) ?? []
  const more = (closest?.misses.length ?? 0) - misses.length
  const diffs = (label: string, tests: readonly ChangedTest[]): string[] =>
    tests.flatMap((test) => [`${label}: ${labelOf(test)}`, indent(test.diff)])
  const isHeld = ({ description }: { description: string }): boolean =>
    heldBack.some((held) => held.description === description)
  const whole = [
    ...(generator && generator.origin !== 'track'
      ? ['The generator:', generatorText(generator.source)]
      : []),
    ...(closest
      ? [`The closest generator (${ORIGINS[closest.origin]}):`, generatorText(closest.source)]
      : []),
    ...newTests.flatMap((test) => [`New test: ${test.description}`, indent(...testLines(test))]),
    ...review.map((text) => `To review: ${text}`),
    ...diffs('To review (rewritten, but equivalent)', rewritten),
    ...kept.map((title) => `Stays hand-written: ${title}`),
    ...handWritten
      .filter((item) => !untested.includes(item.description) && !isHeld(item))
      .flatMap((item) => [`Not generated: ${labelOf(item)}`, indent(item.reason)]),
  ]
  const lines = [
    ...(explanation ? explanationLines(explanation) : []),
    ...(inFull ? whole : []),
    ...diffs('Changed', changed),
    ...notes,
    ...heldBack.flatMap((held) => [
      `Held back: ${held.description}`,
      indent(held.reason, ...(inFull ? testLines(held) : [])),
    ]),
    ...untested
      .filter((description) => !isHeld({ description }))
      .flatMap((description) => [
        `Still has no test: ${description}`,
        ...handWritten.flatMap((item) =>
          item.description === description ? indent(item.reason) : [],
        ),
      ]),
    ...(outcome.isRefactoring ? [REFACTORING] : []),
    ...misses.flatMap((mismatch) => mismatchLines(mismatch, inFull)),
    ...(more > 0 ? [`And ${more} more. "trackgen adopt ${slug} --verbose" lists them all.`] : []),
    ...(advice ? [advice] : []),
  ]
  return lines.length > 0 ? [`${paint('bold', slug)}\n${printable(indent(...lines))}`] : []
}

function mismatchLines(mismatch: Mismatch, inFull: boolean): string[] {
  const { expected, actual, code, reason, test, line, diff, data } = mismatch
  if (reason === undefined)
    return [
      `"${mismatch.description}": expected ${expected}, got ${actual}`,
      ...(code ? [indent(...codeLines({ code }))] : []),
    ]
  const shown = diff?.split('\n') ?? []
  return [
    `The case ${labelOf(mismatch)}${test === undefined ? '' : `, whose test is ${quote(test)} at line ${line}`}:`,
    indent(
      reason,
      ...(data && inFull ? dataLines({ data }) : []),
      ...(inFull || shown.length <= BRIEF_DIFF ? shown : [...shown.slice(0, BRIEF_DIFF), '  ...']),
    ),
  ]
}

function explanationLines({ tests, loops, unpaired, candidates }: Explanation): string[] {
  return [
    `Read ${count(tests.length, 'test')}:`,
    ...tests.map(({ title, line, case: item, outcome }) =>
      indent(
        `Line ${line}, ${quote(title)}`,
        indent(
          item ? `Paired with ${labelOf(item)}. ${outcome}` : `Paired with no case. ${outcome}`,
          ...(item && outcome !== 'It is generated.' ? dataLines(item) : []),
        ),
      ),
    ),
    ...loops.map((line) => indent(`Line ${line} defines tests that cannot be read individually.`)),
    ...unpaired.flatMap((item) => [
      `Paired with no test: ${labelOf(item)}`,
      indent(...dataLines(item)),
    ]),
    ...(candidates.length === 0
      ? [
          'No generator was found: the tests differ from each other in ways that the data of their cases does not explain.',
        ]
      : []),
    ...candidates.flatMap(({ origin, source, same = 0, error }, index) => [
      `Generator ${index + 1} (${ORIGINS[origin]}) ${error === undefined ? `reproduces ${count(same, 'existing test')}.` : `was rejected. ${error}`}`,
      generatorText(source),
    ]),
  ]
}
