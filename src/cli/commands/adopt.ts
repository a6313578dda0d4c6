// The options of `trackgen adopt`, and its table and summary.
import type { AdoptOptions } from '../../commands/adopt/adopt.ts'
import type { AdoptOutcome } from '../../commands/adopt/outcome.ts'
import { count } from '../../support/words.ts'
import { adoptDetails } from '../adopt-details.ts'
import type { CliCommand } from '../command.ts'
import { displayPath } from '../paths.ts'
import { addLocationsIn } from '../suggestions.ts'
import {
  shortenList,
  isShownInFull,
  progressLine,
  table,
  tally,
  type Verbosity,
} from '../terminal.ts'
import { exercisesOrAll, lastValue, timeoutOption } from './options.ts'

const LABELS: Record<AdoptOutcome['status'], string> = {
  adopted: 'adopted',
  fits: 'can be adopted',
  'no-fit': 'cannot be adopted',
  'left-alone': 'skipped',
  'no-data': 'no data',
  generated: 'already generated',
  failed: 'failed',
}
/** Up to this many exercises are shown with the code of their generators. */
const FEW = 3

type Options = Omit<AdoptOptions, 'accept'> & { accept?: boolean; case?: string[] }

export const adopt: CliCommand<Options> = {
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
          coerce: lastValue,
          describe: 'Also write the body of a pull request to this file',
        },
        'upstream-titles': {
          type: 'boolean',
          describe: "Use upstream's descriptions instead of the existing test titles",
        },
        partial: { type: 'boolean', describe: 'Adopt even if only a few cases can be generated' },
        accept: {
          type: 'boolean',
          describe:
            'Replace hand-written tests even if the generated tests differ; also works on an adopted suite',
        },
        case: {
          type: 'string',
          requiresArg: true,
          coerce: (names: string | string[]) => [names].flat(),
          describe: 'Accept only the case with this description or UUID prefix; may be repeated',
        },
        from: {
          choices: ['learned', 'library'],
          requiresArg: true,
          coerce: lastValue,
          describe: 'The generator to start from, if the exercise has none yet',
        },
        explain: {
          type: 'boolean',
          describe: "Show each test's case, and the generators that were tried",
        },
        library: {
          type: 'boolean',
          default: true,
          describe: 'Try the library generator if too little can be learned',
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Never use the network' },
      })
      .example('trackgen adopt leap', 'Show the learned generator, and change nothing')
      .example('trackgen adopt --all -u', 'Adopt every exercise that can be adopted')
      .example(
        'trackgen adopt leap --accept',
        'Show what generating its hand-written tests would change',
      ),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/adopt/adopt.ts')
    const lines = {
      search: progressLine('Learning', options),
      confirm: progressLine('Checking', options),
    }
    const { root, exercises, problems } = await library
      .adopt({
        ...options,
        accept: options.case ?? (options.accept || undefined),
        onProgress: (stage, ...progress) => lines[stage].update(...progress),
      })
      .finally(lines.search.clear)
    // With many exercises, show only those that need attention.
    const isFew = isShownInFull(exercises.length, options)
    const inFull =
      Boolean(options.verbose || options.explain) || (!options.all && exercises.length <= FEW)
    // If an error already has the reason and the advice, do not repeat them.
    const rows = exercises.map((outcome) =>
      problems.some(
        ({ exercise, message }) =>
          exercise === outcome.slug && outcome.reason && message.includes(outcome.reason),
      )
        ? { ...outcome, reason: 'See the error below.', advice: undefined }
        : outcome,
    )
    const details = rows
      .filter(({ advice, explanation }) => isFew || !advice || explanation)
      .flatMap((outcome) => adoptDetails(outcome, inFull, options.verbose))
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
    return { root, text: addLocationsIn(text, options), data: { exercises }, problems }
  },
}

/** One row for each exercise. A reason is too long for a column, so it goes below its row. */
function tableOf(exercises: readonly AdoptOutcome[]): string {
  const cells = exercises.map(({ slug, status, tests = '', gained = '', kept, generator }) => [
    slug,
    LABELS[status],
    tests,
    gained,
    kept?.length ?? '',
    generator?.origin ?? '',
  ])
  const titles = ['exercise', 'outcome', 'tests', 'new', 'by hand', 'generator']
  const reasons = exercises.map(({ reason = '' }) => reason)
  return table(titles, cells, reasons)
}

function retiredLines(exercises: readonly AdoptOutcome[], options: Options & Verbosity): string[] {
  const files = exercises.flatMap(({ retired = [] }) => retired.map(({ file }) => file))
  const templates = count(files.length, 'old template')
  const paths = files.map(displayPath)
  const heading = options.update ? `Removed ${templates}:` : `With -u, this removes ${templates}:`
  return files.length > 0
    ? [[heading, ...(options.update ? shortenList(paths, options) : paths)].join('\n  ')]
    : []
}

function summaryOf(exercises: readonly AdoptOutcome[]): string {
  const totals = tally(
    exercises.map(({ status }) => LABELS[status]),
    Object.values(LABELS),
  )
  const totalOf = (amountOf: (outcome: AdoptOutcome) => number | undefined): number =>
    exercises.reduce((sum, outcome) => sum + (amountOf(outcome) ?? 0), 0)
  const isDryRun = exercises.some(({ status }) => status === 'fits')
  const added = totalOf(({ gained }) => gained)
  const changed = totalOf((outcome) => outcome.changed?.length)
  const toReview = totalOf(({ review = [], rewritten = [] }) => review.length + rewritten.length)
  const left = totalOf(({ handWritten }) => handWritten?.length)
  const lines = [
    `${count(exercises.length, 'exercise')}: ${totals}. ${count(added, 'test')} ${isDryRun ? 'would be added' : 'added'}${changed > 0 ? `, ${changed} changed` : ''}.`,
    toReview > 0 &&
      `${count(toReview, 'rule or rewritten test needs', 'rules or rewritten tests need')} a review. --verbose and --report list them.`,
    left > 0 &&
      `${count(left, 'case has', 'cases have')} no generated test. After adopting, run "trackgen status" for help.`,
    isDryRun && 'Nothing was changed. Run this again with -u to adopt.',
  ]
  return lines.filter(Boolean).join('\n')
}
