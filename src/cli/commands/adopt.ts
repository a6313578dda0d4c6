import type { AdoptOptions } from '../../commands/adopt/adopt.ts'
import type { AdoptOutcome } from '../../commands/adopt/outcome.ts'
import { count } from '../../support/words.ts'
import { detailsOf, ORIGINS } from '../adopt-details.ts'
import type { Command } from '../command.ts'
import { displayPath } from '../paths.ts'
import { locatedIn } from '../suggestions.ts'
import { brief, isShownWhole, progressLine, table, tally, type Verbosity } from '../terminal.ts'
import { exercisesOrAll, last, timeoutOption } from './options.ts'

const LABELS: Record<AdoptOutcome['status'], string> = {
  adopted: 'adopted',
  fits: 'can be adopted',
  'no-fit': 'no fit',
  'left-alone': 'left alone',
  'no-data': 'no data',
  generated: 'generated already',
  failed: 'failed',
}
/** Up to this many exercises are shown with their modules. */
const FEW = 3

type Options = Omit<AdoptOptions, 'accept'> & { accept?: boolean; case?: string[] }

export const adopt: Command<Options> = {
  usage: 'adopt [exercises..]',
  summary: 'Learn generators from hand-written suites',
  options: (yargs) =>
    exercisesOrAll(timeoutOption(yargs, "verify's"))
      .options({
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
        'upstream-titles': {
          type: 'boolean',
          describe:
            "Give the generated tests upstream's wording, in place of their old titles and names",
        },
        partial: { type: 'boolean', describe: 'Adopt however few cases can be generated' },
        accept: {
          type: 'boolean',
          describe:
            'Replace hand-written tests by generated ones that differ, also in an adopted suite',
        },
        case: {
          type: 'string',
          requiresArg: true,
          coerce: (names: string | string[]) => [names].flat(),
          describe:
            'Accept only this case: its description, or the start of its UUID; may be repeated',
        },
        from: {
          choices: ['learned', 'library'],
          requiresArg: true,
          coerce: last,
          describe: 'The module to start from, where there is none yet',
        },
        explain: { type: 'boolean', describe: 'Show what was read, paired and tried' },
        library: {
          type: 'boolean',
          default: true,
          describe: "Try the library's module where too little is learned",
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Never use the network' },
      })
      .example('trackgen adopt leap', 'Show the generator that fits, and change nothing')
      .example('trackgen adopt --all -u', 'Adopt every exercise that has a fit')
      .example(
        'trackgen adopt leap --accept',
        'Show what generating its hand-written tests would change',
      ),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/adopt/adopt.ts')
    const lines = {
      search: progressLine('Learning', options),
      confirm: progressLine('Confirming', options),
    }
    const { root, exercises, problems } = await library
      .adopt({
        ...options,
        accept: options.case ?? (options.accept || undefined),
        onProgress: (stage, ...progress) => lines[stage].update(...progress),
      })
      .finally(lines.search.clear)
    // Of many exercises, only what needs a look is shown.
    const isFew = isShownWhole(exercises.length, options)
    const inFull =
      Boolean(options.verbose || options.explain) || (!options.all && exercises.length <= FEW)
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
      .filter(({ advice, explanation }) => isFew || !advice || explanation)
      .flatMap((outcome) => detailsOf(outcome, inFull, options.verbose))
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

function retiredLines(exercises: readonly AdoptOutcome[], options: Options & Verbosity): string[] {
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
  const toReview = exercises.flatMap(({ review = [], rewritten = [] }) => [
    ...review,
    ...rewritten,
  ]).length
  const review =
    toReview > 0
      ? `\n${count(toReview, 'rule or rewritten test is', 'rules and rewritten tests are')} to review. --verbose and --report list each.`
      : ''
  const changed = exercises.flatMap((outcome) => outcome.changed ?? []).length
  const left = exercises.flatMap(({ handWritten = [] }) => handWritten).length
  const rest =
    left > 0
      ? `\n${count(left, 'case has', 'cases have')} no generated test. After adopting, "trackgen status" helps with those.`
      : ''
  return `${count(exercises.length, 'exercise')}: ${totals}. ${count(gained, 'test')} gained${changed > 0 ? `, ${changed} changed` : ''}.${review}${rest}${next}`
}
