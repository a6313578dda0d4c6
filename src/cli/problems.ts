// Formats errors and warnings. Without `--verbose`, similar ones are grouped to fit the screen.
import { stripVTControlCharacters } from 'node:util'
import { groupBy } from '../support/collections.ts'
import type { Problem } from '../support/problem.ts'
import { count } from '../support/words.ts'
import { displayPath } from './paths.ts'
import { paint, printable } from './terminal.ts'

/** The space for problems without `--verbose`. A line longer than `columns` takes several rows. */
export interface ScreenSpace {
  rows: number
  columns: number
}

const MAX_ROWS = 32
const MIN_ROWS = 8
/** With more similar warnings than this, only the first is printed, even if all would fit. */
const MAX_REPEATS = 3
const DETAIL_LINES = 6
const DETAIL_WIDTH = 200
const NAMES_WIDTH = 50
/** What may differ between similar messages: quoted text, a UUID, or an amount with its verb. */
const VARIABLE_PART = /"(?:\\.|[^"\\])*"|[\da-f]{8}-[\da-f-]{27}|[\d.]+ \w+(?: is| are)?/g

/** Similar problems, and how much of them is printed. */
interface ProblemGroup {
  problems: Problem[]
  /** The lines of the first problem. Its detail and hint are dropped if space is short. */
  first: string[]
  /** How many of the problems get a line, including the first. */
  listed: number
}

/** The space left on the terminal after the shell's prompt and the closing text. */
export function spaceBefore(closing: string): ScreenSpace {
  const { isTTY, rows, columns } = process.stderr
  if (!isTTY || !rows || !columns) return { rows: MAX_ROWS, columns: Infinity }
  const left = rows - 1 - rowsOf(closing ? closing.split('\n') : [], columns)
  return { rows: Math.min(Math.max(left, MIN_ROWS), MAX_ROWS), columns }
}

/**
 * Formats the problems, errors last. Unless `verbose`, similar problems are grouped if they would
 * overflow the screen or a warning is repeated.
 */
export function problemLines(
  problems: readonly Problem[],
  verbose: boolean,
  space: ScreenSpace,
): string[] {
  const isError = ({ severity }: Problem): number => Number(severity === 'error')
  const sorted = problems.toSorted((a, b) => isError(a) - isError(b))
  const all = sorted.flatMap((problem) => formatProblem(problem))
  if (verbose) return all
  const groups = groupSimilar(sorted)
  const fits = (lines: string[]): boolean => rowsOf(lines, space.columns) <= space.rows
  if (fits(all) && !groups.some(isRepeatedWarning)) return all
  const errors = problems.filter(isError).length
  const totals = Object.entries({ error: errors, warning: problems.length - errors })
    .flatMap(([noun, amount]) => (amount > 0 ? count(amount, noun) : []))
    .join(' and ')
  const summary = `${totals}. Add --verbose to see everything.`
  const grouped = groups.flatMap((group) =>
    isRepeatedWarning(group)
      ? linesOf(group)
      : group.problems.flatMap((problem) => formatProblem(problem)),
  )
  return [
    ...(fits([...grouped, summary]) ? grouped : fitToScreen(groups, space).flatMap(linesOf)),
    summary,
  ]
}

/** Lint findings do not count: each names a line to edit, so as many as fit are listed. */
function isRepeatedWarning({ problems }: ProblemGroup): boolean {
  const { severity, rule } = problems[0]!
  return severity === 'warning' && rule === undefined && problems.length > MAX_REPEATS
}

function rowsOf(lines: readonly string[], columns: number): number {
  const heightOf = (line: string): number =>
    Math.ceil(stripVTControlCharacters(line).length / columns) || 1
  return lines.reduce((sum, line) => sum + heightOf(line), 0)
}

function groupSimilar(problems: readonly Problem[]): ProblemGroup[] {
  const keyOf = ({ severity, rule, message }: Problem): string =>
    `${severity} ${rule ?? message.replace(VARIABLE_PART, '')}`
  return groupBy(problems, keyOf).map((similar) => ({
    problems: similar,
    first: formatProblem(similar[0]!, true),
    listed: 1,
  }))
}

/** Shortens or drops warnings before errors, and gives any spare rows to the errors first. */
function fitToScreen(all: ProblemGroup[], { rows, columns }: ScreenSpace): ProblemGroup[] {
  const groups = all.slice(-rows)
  const spare = (): number => rows - 1 - rowsOf(groups.flatMap(linesOf), columns)
  for (const group of groups.slice(0, -1)) if (spare() < 0) group.first = group.first.slice(0, 1)
  while (spare() < 0 && groups.length > 1) groups.shift()
  for (const group of groups.toReversed()) {
    if (isRepeatedWarning(group)) continue
    while (spare() >= 0 && group.listed < group.problems.length) group.listed++
    if (spare() < 0 && group.listed > 1) group.listed--
  }
  return groups
}

function linesOf({ problems, first, listed }: ProblemGroup): string[] {
  const rest = problems.slice(listed)
  const names = [...new Set(rest.flatMap(({ exercise }) => exercise ?? []))].join(', ')
  const shown =
    names.length > NAMES_WIDTH ? names.slice(0, NAMES_WIDTH).replace(/[^ ]*$/, '...') : names
  return [
    ...first,
    ...problems.slice(1, listed).map((problem) => formatProblem(problem)[0]!),
    ...(rest.length > 0
      ? [`  ${rest.length} more like it${shown && `, in ${printable(shown)}`}`]
      : []),
  ]
}

function formatProblem(problem: Problem, isShort = false): string[] {
  const { severity, message, file, line, column, exercise, rule, detail, hint } = problem
  const location = file ? [displayPath(file), line, column].filter(Boolean).join(':') : ''
  const subject = exercise && !location.includes(exercise) ? `${exercise}: ` : ''
  const label = paint(severity === 'error' ? 'red' : 'yellow', severity, process.stderr)
  const whole = detail ? detail.split(/\r?\n/) : []
  const details = isShort ? shortenDetail(whole) : whole
  const lines = [
    `${subject}${message}${rule ? ` [${rule}]` : ''}`.replaceAll('\n', '\n  | '),
    ...details.map((text) => `  | ${text}`),
    ...(hint ? [`  ${hint.replaceAll('\n', '\n  | ')}`] : []),
  ]
  return `${location && `${printable(location)}: `}${label}: ${printable(lines.join('\n'))}`.split(
    '\n',
  )
}

function shortenDetail(lines: readonly string[]): string[] {
  const first = lines.length > DETAIL_LINES ? [...lines.slice(0, DETAIL_LINES - 1), '...'] : lines
  return first.map((line) =>
    line.length > DETAIL_WIDTH ? `${line.slice(0, DETAIL_WIDTH)}...` : line,
  )
}
