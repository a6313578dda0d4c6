// Lays out the results as Markdown.
import type { AdoptOutcome } from '../../src/commands/adopt/outcome.ts'
import { median } from '../measure.ts'
import { CHANGE_KINDS, type Path } from './changes.ts'
import type { RemovedTest } from './hold-out.ts'
import type { ChangeResult } from './missed-changes.ts'
import { lineCount, type SuiteDiff } from './suite-diff.ts'

export interface TrackResult {
  name: string
  outcomes: AdoptOutcome[]
  /** One for each adopted exercise. */
  suites: (AdoptOutcome & SuiteDiff)[]
  removedTests: RemovedTest[]
  changes: ChangeResult[]
  time: number
  peakBytes: number
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0)
const number = (value: number): string => value.toLocaleString('en')
const share = (part: number, whole: number): string =>
  whole === 0 ? '' : `${number(part)} of ${number(whole)}`
const withVerdict = (
  changes: readonly ChangeResult[],
  wanted: ChangeResult['verdict'],
): ChangeResult[] => changes.filter(({ verdict }) => verdict === wanted)

const COLUMNS: Record<string, (result: TrackResult) => string> = {
  'With cases': ({ outcomes }) =>
    number(outcomes.filter(({ status }) => status !== 'no-data').length),
  Adopted: ({ suites }) => number(suites.length),
  'No new tests': ({ suites }) => number(suites.filter(({ gained }) => !gained).length),
  'Only markers': ({ suites }) =>
    number(suites.filter(({ isMarkersOnly }) => isMarkersOnly).length),
  Wider: ({ suites }) => number(suites.filter(({ isWider }) => isWider).length),
  'Several regions': ({ suites }) => number(suites.filter(({ regions = 1 }) => regions > 1).length),
  'Tests with edits': ({ suites }) =>
    share(
      sum(suites.map(({ generator }) => generator!.layout?.match(/^edits =/gm)?.length ?? 0)),
      sum(suites.map(({ tests = 0 }) => tests)),
    ),
  'Median generator': ({ suites }) =>
    suites.length === 0
      ? ''
      : `${median(suites.map(({ generator }) => lineCount(generator!.source)))} lines`,
  'Median layout': ({ suites }) =>
    suites.length === 0
      ? ''
      : `${median(suites.map(({ generator }) => lineCount(generator!.layout ?? '')))} lines`,
  'Tests recovered': ({ removedTests }) =>
    share(removedTests.filter(({ failure }) => !failure).length, removedTests.length),
  'Changes missed': ({ changes }) => share(withVerdict(changes, 'missed').length, changes.length),
  Ignored: ({ changes }) => number(withVerdict(changes, 'ignored').length),
  Time: ({ time }) => `${Math.round(time / 1000)} s`,
  'Peak memory': ({ peakBytes }) => `${Math.round(peakBytes / 1e6)} MB`,
}

/** A row for each track, and their total. */
export function summaryOf(results: readonly TrackResult[]): string {
  const total: TrackResult = {
    name: 'Total',
    outcomes: results.flatMap(({ outcomes }) => outcomes),
    suites: results.flatMap(({ suites }) => suites),
    removedTests: results.flatMap(({ removedTests }) => removedTests),
    changes: results.flatMap(({ changes }) => changes),
    time: sum(results.map(({ time }) => time)),
    peakBytes: Math.max(0, ...results.map(({ peakBytes }) => peakBytes)),
  }
  const cellsOf = (result: TrackResult): string[] =>
    Object.values(COLUMNS).map((cell) => cell(result))
  const rows = [
    ['Track', ...Object.keys(COLUMNS)],
    ['-', ...Object.keys(COLUMNS).map(() => '-:')],
    ...[...results, total].map((result) => [result.name, ...cellsOf(result)]),
  ]
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

/** A line for each test that did not come back, and for each change that was missed or ignored. */
export function detailsOf({ name, removedTests, changes }: TrackResult): string[] {
  const lost = removedTests.flatMap(({ slug, title, failure }) =>
    failure ? `${name}/${slug}: did not come back: ${JSON.stringify(title)} (${failure})` : [],
  )
  const unnoticed = [...withVerdict(changes, 'missed'), ...withVerdict(changes, 'ignored')].map(
    ({ slug, verdict, kind, path, description }) =>
      `${name}/${slug}: ${verdict} ${kind} at ${pathText(path)}: ${JSON.stringify(description)}`,
  )
  const totals = CHANGE_KINDS.map((kind) => {
    const tried = changes.filter((change) => change.kind === kind)
    return `${name}: ${kind}: ${withVerdict(tried, 'missed').length} of ${tried.length} missed`
  })
  return [...lost, ...unnoticed, ...totals]
}

function pathText(path: Path): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .slice(1)
}
