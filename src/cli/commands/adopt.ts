import type { AdoptOptions } from '../../commands/adopt/adopt.ts'
import type { AdoptOutcome } from '../../commands/adopt/outcome.ts'
import { testLines } from '../../commands/adopt/report.ts'
import { codeLines } from '../../commands/sync/wording.ts'
import { visible } from '../../support/visible.ts'
import { count } from '../../support/words.ts'
import { indentText } from '../../engine/code/code.ts'
import type { Command } from '../command.ts'
import { displayPath } from '../paths.ts'
import { locatedIn } from '../suggestions.ts'
import {
  brief,
  isShownWhole,
  paint,
  printable,
  progressLine,
  table,
  tally,
  type Verbosity,
} from '../terminal.ts'
import { last, timeoutOption } from './options.ts'

const LABELS: Record<AdoptOutcome['status'], string> = {
  adopted: 'adopted',
  fits: 'can be adopted',
  'no-fit': 'no fit',
  'left-alone': 'left alone',
  'no-data': 'no data',
  generated: 'generated already',
  failed: 'failed',
}
const ORIGINS = {
  learned: 'learned from the suite',
  library: "the library's module",
  search: 'found by search',
  track: "the track's own module",
}
/** Up to this many exercises are shown with their modules. */
const FEW = 3
const REFACTORING = 'Its stub passes, so it is listed as a refactoring exercise in trackgen.toml.'

export const adopt: Command<AdoptOptions> = {
  usage: 'adopt [exercises..]',
  summary: 'Learn generators from hand-written suites',
  options: (yargs) =>
    timeoutOption(yargs, "verify's")
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
      .options({
        all: { type: 'boolean', describe: 'Every practice exercise' },
        update: {
          alias: 'u',
          type: 'boolean',
          describe: 'Write the generator, the pinned data and the suite',
        },
        report: {
          type: 'string',
          requiresArg: true,
          coerce: last,
          describe: "Also write a pull request's body to this file",
        },
        library: {
          type: 'boolean',
          default: true,
          describe: "Try the library's module where too little is learned",
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Never use the network' },
      })
      .example('trackgen adopt leap', 'Show the generator that fits, and change nothing')
      .example('trackgen adopt --all -u', 'Adopt every exercise that has a fit'),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/adopt/adopt.ts')
    const lines = {
      search: progressLine('Learning', options),
      confirm: progressLine('Confirming', options),
    }
    const { root, exercises, problems } = await library
      .adopt({ ...options, onProgress: (stage, ...progress) => lines[stage].update(...progress) })
      .finally(lines.search.clear)
    // Of many exercises, only what needs a look is shown.
    const isFew = isShownWhole(exercises.length, options)
    const inFull = Boolean(options.verbose) || (!options.all && exercises.length <= FEW)
    // An error says why an exercise is not adopted, and what to do.
    const rows = exercises.map((outcome) =>
      problems.some(
        ({ exercise, message }) =>
          exercise === outcome.slug && outcome.reason && message.includes(outcome.reason),
      )
        ? { ...outcome, reason: 'see below', advice: undefined }
        : outcome,
    )
    const details = rows
      .filter(({ advice }) => isFew || !advice)
      .flatMap((outcome) => detailsOf(outcome, inFull))
    const shown = rows.filter(
      ({ status }) => isFew || ['no-fit', 'left-alone', 'failed'].includes(status),
    )
    const text =
      exercises.length === 0
        ? ''
        : [
            ...details,
            ...retiredLines(exercises, options),
            ...(shown.length > 0 ? [tableOf(shown)] : []),
            summaryOf(exercises),
          ].join('\n\n')
    return { root, text: locatedIn(text, options), data: { exercises }, problems }
  },
}

function detailsOf(outcome: AdoptOutcome, inFull: boolean): string[] {
  const {
    slug,
    generator,
    notes = [],
    kept = [],
    newTests = [],
    untested = [],
    heldBack = [],
    review = [],
    closest,
    advice,
  } = outcome
  const body = (source: string): string =>
    indentText(source.replace(/^import .*\n+/, '').trimEnd(), '  ')
  const indented = (lines: string[]): string => indentText(lines.join('\n'), '  ')
  const misses = closest?.misses.slice(0, inFull ? undefined : 1) ?? []
  const more = (closest?.misses.length ?? 0) - misses.length
  const short = (code: string): string =>
    visible(code)
      .replace(/\n */g, '\\n')
      .slice(0, inFull ? 300 : 100)
  const whole = [
    ...(generator ? ['The generator:', body(generator.source)] : []),
    ...(closest
      ? [`The closest candidate (${ORIGINS[closest.origin]}):`, body(closest.source)]
      : []),
    ...newTests.flatMap((test) => [`Gained: ${test.description}`, indented(testLines(test))]),
    ...review.map((text) => `To review: ${text}`),
    ...kept.map((title) => `Stays hand-written: ${title}`),
  ]
  const lines = [
    ...(inFull ? whole : []),
    ...notes,
    ...untested.flatMap((title) => {
      const held = heldBack.find(({ description }) => description === title)
      if (!held) return `Still has no test, as no old one shows how to write it: ${title}`
      return [`Held back: ${title}`, indented([held.reason, ...(inFull ? testLines(held) : [])])]
    }),
    ...(outcome.isRefactoring ? [REFACTORING] : []),
    ...misses.flatMap(({ description, expected, actual, code }) => [
      `"${description}": expected ${short(expected)}, got ${short(actual)}`,
      ...(code ? [indented(codeLines({ code }))] : []),
    ]),
    ...(more > 0 ? [`And ${more} more; "trackgen adopt ${slug}" lists them all.`] : []),
    ...(advice ? [advice] : []),
  ]
  return lines.length > 0
    ? [`${paint('bold', slug)}\n${printable(indentText(lines.join('\n'), '  '))}`]
    : []
}

function tableOf(exercises: readonly AdoptOutcome[]): string {
  const rows = exercises.map(
    ({ slug, status, tests = '', gained = '', kept, reason, generator }) => [
      slug,
      LABELS[status],
      tests,
      gained,
      kept?.length ?? '',
      reason ?? (generator ? ORIGINS[generator.origin] : ''),
    ],
  )
  return table(['exercise', 'outcome', 'tests', 'gained', 'kept', 'how, or why not'], rows)
}

function retiredLines(
  exercises: readonly AdoptOutcome[],
  options: AdoptOptions & Verbosity,
): string[] {
  const files = exercises.flatMap(({ retired = [] }) => retired.map(({ file }) => file))
  const templates = count(files.length, 'old template')
  const paths = files.map(displayPath)
  const heading = options.update ? `Removed ${templates}:` : `With -u, this removes ${templates}:`
  return files.length > 0
    ? [[heading, ...(options.update ? brief(paths, options) : paths)].join('\n  ')]
    : []
}

function summaryOf(exercises: readonly AdoptOutcome[]): string {
  const totals = tally(
    exercises.map(({ status }) => LABELS[status]),
    Object.values(LABELS),
  )
  const gained = exercises.reduce((sum, outcome) => sum + (outcome.gained ?? 0), 0)
  const next = exercises.some(({ status }) => status === 'fits')
    ? '\nNothing was changed. Run this again with -u to adopt.'
    : ''
  const toReview = exercises.flatMap(({ review = [] }) => review).length
  const review =
    toReview > 0
      ? `\n${count(toReview, 'rule has', 'rules have')} little evidence. --verbose and --report list each.`
      : ''
  return `${count(exercises.length, 'exercise')}: ${totals}. ${count(gained, 'test')} gained.${review}${next}`
}
