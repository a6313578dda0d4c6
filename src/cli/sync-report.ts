import type { CaseChange, ExerciseSync, SyncResult } from '../commands/sync/types.ts'
import {
  codeLines,
  dataLines,
  describeFile,
  describeOutcome,
  describeRegrouped,
  isHeldBack,
  notesOf,
  onlyGainsGroups,
  beforeAndAfter,
  summaryOf,
} from '../commands/sync/wording.ts'
import { count, quote } from '../support/words.ts'
import { displayPath } from './paths.ts'
import { shortenList, isShownInFull, paint, printable, tally } from './terminal.ts'

const COLOURS = { new: 'green', replaced: 'cyan', changed: 'yellow', vanished: 'red' } as const
/** What the one-line report calls the files whose scope has a short name. */
const SCOPE_NAMES: Record<string, string> = { pin: 'pinned data', tests: 'tests.toml' }
const FEW_REWORDED = 3
/** The most held-back cases of one exercise that the short report shows. */
const MAX_HELD_BACK = 3
const MARGIN = ' '.repeat(13)

export function syncReport(result: SyncResult, options: { verbose: boolean }): string {
  const closing = [...notesOf(result), summaryOf(result)].join('\n')
  const whole = result.exercises.map(exerciseReport)
  const reworded = result.exercises.flatMap(({ cases }) => cases.filter(isReworded)).length
  const isShort = reworded <= FEW_REWORDED && isShownInFull(lineCount(result.exercises), options)
  if (options.verbose || isShort) return [...whole, closing].join('\n\n')

  // Reworded cases need no decision, so the short report only counts them in the summary.
  const rest = result.exercises
    .map((item) => ({ ...item, cases: item.cases.filter((change) => !isReworded(change)) }))
    .filter(({ cases, files, retired }) => cases.length + files.length + retired.length > 0)
  const reports = rest.map(exerciseReport)
  const shown =
    reports.length === 1 || isShownInFull(lineCount(rest), options)
      ? reports
      : [
          shortenList(
            rest.toSorted((a, b) => b.cases.length - a.cases.length).map(exerciseLine),
            options,
          ).join('\n'),
          ...rest.flatMap(heldBackReport),
        ]
  const more = 'To see every case and file, add --verbose, or name one exercise with -e.'
  return [...shown, `${closing}\n${more}`].join('\n\n')
}

function isReworded({ kind }: CaseChange): boolean {
  return kind === 'reworded'
}

/** The number of lines in a report, not counting test code, which is no reason to shorten it. */
function lineCount(exercises: readonly ExerciseSync[]): number {
  const withoutTest = (change: CaseChange): CaseChange => ({
    ...change,
    data: undefined,
    code: undefined,
    findings: undefined,
  })
  return exercises
    .map((exercise) => exerciseReport({ ...exercise, cases: exercise.cases.map(withoutTest) }))
    .join('\n')
    .split('\n').length
}

function exerciseLine({ slug, cases, files, retired }: ExerciseSync): string {
  const labels = [
    ...cases.map(({ kind, outcome }) => outcome ?? kind),
    ...retired.map(() => 'retired'),
  ]
  const states = new Set(
    files.map(
      (update) =>
        `${SCOPE_NAMES[update.scope] ?? update.scope} ${describeFile({ ...update, keys: undefined })}`,
    ),
  )
  const cautions = cases
    .filter((change) => !isHeldBack(change))
    .flatMap(({ caution }) => (caution ? `\n  needs a decision: ${oneLine(caution)}` : []))
  return `${paint('bold', slug)}: ${[tally(labels), ...states].filter(Boolean).join(', ')}${cautions.join('')}`
}

/** Even the short report shows the first held-back tests, because they need a decision. */
function heldBackReport({ slug, cases }: ExerciseSync): string[] {
  const heldBack = cases.filter(isHeldBack)
  if (heldBack.length === 0) return []
  const shown = heldBack.slice(0, MAX_HELD_BACK)
  const report = exerciseReport({ slug, cases: shown, files: [], retired: [] })
  const more = heldBack.length - shown.length
  return [more > 0 ? `${report}\n  ... and ${count(more, 'more case')} held back.` : report]
}

/** The code of a case's test, and the problems that the checks found in it. */
export function testDetails(change: CaseChange): string[] {
  // The case's name is already printed above these lines.
  const name = `the case ${quote(change.description)} (${change.uuid})`
  return [
    ...codeLines(change).map((line, index) => `${index === 0 ? 'test: ' : '      '}${line}`),
    ...(change.findings ?? []).map(({ message }) => `! ${message.replace(name, 'this case')}`),
  ].map(oneLine)
}

/** The details of a case, apart from its description. */
export function caseDetails(change: CaseChange): string[] {
  const { scenarios, replaces, replacedBy, differences, marks, caution } = change
  return [
    ...(scenarios.length > 0 ? [`scenarios: ${scenarios.join(', ')}`] : []),
    ...(replaces ? [`replaces ${replaces}`] : []),
    ...differences.map((item) => `${item.field}: ${beforeAndAfter(item).join(' => ')}`),
    ...(replacedBy.length > 0 ? [`replaced by ${replacedBy.join(', ')}`] : []),
    ...(marks ? [`marked: ${marks.join(', ')}`] : []),
    ...(caution ? [`needs a decision: ${caution}`] : []),
  ].map(oneLine)
}

export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', '\\n')
}

function exerciseReport({ slug, cases, files, retired }: ExerciseSync): string {
  const regrouped = cases.filter(onlyGainsGroups).length
  return [
    paint('bold', slug),
    ...cases.filter((change) => !onlyGainsGroups(change)).flatMap(caseLines),
    ...(regrouped > 0 ? [row('reworded', describeRegrouped(regrouped))] : []),
    ...retired.map((uuid) =>
      row('retired', `${uuid} excluded, because its replacement is included`),
    ),
    ...files.map((update) =>
      row(update.scope, `${displayPath(update.file)} (${describeFile(update)})`),
    ),
  ].join('\n')
}

function caseLines(change: CaseChange): string[] {
  const { kind, uuid, description, differences } = change
  if (kind === 'reworded')
    return [row(kind, `${uuid} ${beforeAndAfter(differences[0]!).join(' => ')}`)]
  const details = [
    ...caseDetails(change),
    ...dataLines(change).map(oneLine),
    ...testDetails(change),
    describeOutcome(change),
  ].filter(Boolean)
  return [row(kind, `${uuid} ${description}`), ...details.map((line) => `${MARGIN}${line}`)]
}

function row(label: string, text: string): string {
  const colour = COLOURS[label as keyof typeof COLOURS] ?? 'dim'
  return `  ${paint(colour, label.padEnd(MARGIN.length - 2))}${oneLine(text)}`.trimEnd()
}
