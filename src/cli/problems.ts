import type { Problem } from '../support/problem.ts'
import { count } from '../support/words.ts'
import { displayPath } from './paths.ts'
import { paint, printable } from './terminal.ts'

/** The lines that problems may take without `--verbose`. */
const SCREEN = 32
const DETAIL_LINES = 6
const NAMES_WIDTH = 70

/** Problems that differ only in their subject, and how many lines each of them gets. */
interface Kind {
  problems: Problem[]
  /** The first one, with its detail and hint, or without. */
  first: string[]
  /** How many are listed, the first among them. */
  listed: number
}

/** The problems as lines, errors last. Unless `verbose`, those that overflow a screen are folded. */
export function problemLines(problems: readonly Problem[], verbose: boolean): string[] {
  const isError = ({ severity }: Problem): number => Number(severity === 'error')
  const sorted = problems.toSorted((a, b) => isError(a) - isError(b))
  const all = sorted.flatMap((problem) => describe(problem))
  if (verbose || all.length <= SCREEN) return all
  const errors = problems.filter(isError).length
  const totals = `${count(errors, 'error')} and ${count(problems.length - errors, 'warning')}`
  return [...fold(kindsOf(sorted)).flatMap(linesOf), `${totals}; --verbose shows all in full.`]
}

function kindsOf(problems: readonly Problem[]): Kind[] {
  const kinds = new Map<string, Kind>()
  for (const problem of problems) {
    const { severity, rule, message } = problem
    const key = `${severity} ${rule ?? message.replace(/"(?:\\.|[^"\\])*"|[\d.]+ \w+/g, '')}`
    const first = describe(problem, DETAIL_LINES)
    if (!kinds.has(key)) kinds.set(key, { problems: [], first, listed: 1 })
    kinds.get(key)!.problems.push(problem)
  }
  return [...kinds.values()]
}

/** Takes lines from the warnings first, and gives spare ones to the errors first. */
function fold(all: Kind[]): Kind[] {
  const kinds = all.slice(-SCREEN)
  const spare = (): number => SCREEN - 1 - kinds.flatMap(linesOf).length
  for (const kind of kinds.slice(0, -1)) if (spare() < 0) kind.first = kind.first.slice(0, 1)
  while (spare() < 0 && kinds.length > 1) kinds.shift()
  for (const kind of kinds.toReversed())
    kind.listed = Math.min(kind.problems.length, 1 + Math.max(spare(), 0))
  return kinds
}

function linesOf({ problems, first, listed }: Kind): string[] {
  const rest = problems.slice(listed)
  const names = [...new Set(rest.flatMap(({ exercise }) => exercise ?? []))].join(', ')
  const shown =
    names.length > NAMES_WIDTH ? names.slice(0, NAMES_WIDTH).replace(/[^ ]*$/, '...') : names
  return [
    ...first,
    ...problems.slice(1, listed).map((problem) => describe(problem)[0]!),
    ...(rest.length > 0
      ? [`  ${rest.length} more like it${shown && `, in ${printable(shown)}`}`]
      : []),
  ]
}

function describe(problem: Problem, maxDetail = Infinity): string[] {
  const { severity, message, file, line, column, exercise, rule, detail, hint } = problem
  const place = file ? [displayPath(file), line, column].filter(Boolean).join(':') : ''
  const subject = exercise && !place.includes(exercise) ? `${exercise}: ` : ''
  const label = paint(severity === 'error' ? 'red' : 'yellow', severity, process.stderr)
  const details = detail ? detail.split(/\r?\n/) : []
  if (details.length > maxDetail) details.splice(maxDetail - 1, Infinity, '...')
  const lines = [
    `${subject}${message}${rule ? ` [${rule}]` : ''}`.replaceAll('\n', '\n  | '),
    ...details.map((text) => `  | ${text}`),
    ...(hint ? [`  ${hint.replaceAll('\n', '\n  | ')}`] : []),
  ]
  return `${place && `${printable(place)}: `}${label}: ${printable(lines.join('\n'))}`.split('\n')
}
