import { exitCodeOf, type ExitCode, type Problem } from '../support/problem.ts'
import { isInside, relativePath } from '../support/files/paths.ts'
import type { Outcome } from './command.ts'
import { paint, printable } from './terminal.ts'

/** Prints an outcome: results to stdout, problems to stderr. */
export function report({ root, text, data, problems }: Outcome, json: boolean): ExitCode {
  const exitCode = exitCodeOf(problems)
  const isGitHub = !['', 'false'].includes(process.env.GITHUB_ACTIONS ?? '')
  for (const problem of problems) {
    process.stderr.write(`${describe(problem)}\n`)
    // The runner reads workflow commands from both streams; stderr keeps --json parseable.
    if (isGitHub) process.stderr.write(`${annotation(problem)}\n`)
  }
  if (json) {
    const listed = problems.map((problem) => ({ ...problem, exitCode: undefined }))
    const replacer = (key: string, value: unknown): unknown =>
      key === 'file' && typeof value === 'string' && root ? shorten(value, root) : value
    process.stdout.write(
      `${JSON.stringify({ exitCode, ...data, problems: listed }, replacer, 2)}\n`,
    )
  } else if (text) {
    process.stdout.write(`${text}\n`)
  }
  return exitCode
}

/** A path as the user would type it: relative if it lies below the current folder. */
export function displayPath(file: string): string {
  return shorten(file, process.cwd())
}

function shorten(file: string, folder: string): string {
  return isInside(folder, file) ? relativePath(folder, file) || '.' : file
}

function describe({
  severity,
  message,
  file,
  line,
  column,
  exercise,
  rule,
  detail,
  hint,
}: Problem): string {
  const place = file ? [displayPath(file), line, column].filter(Boolean).join(':') : ''
  const subject = exercise && !place.includes(exercise) ? `${exercise}: ` : ''
  const label = paint(severity === 'error' ? 'red' : 'yellow', severity, process.stderr)
  const lines = [
    `${subject}${message}${rule ? ` [${rule}]` : ''}`.replaceAll('\n', '\n  | '),
    ...(detail ? detail.split(/\r?\n/).map((text) => `  | ${text}`) : []),
    ...(hint ? [`  ${hint.replaceAll('\n', '\n  | ')}`] : []),
  ]
  return `${place && `${printable(place)}: `}${label}: ${printable(lines.join('\n'))}`
}

function annotation({
  severity,
  message,
  file,
  line,
  column,
  rule,
  detail,
  hint,
}: Problem): string {
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd()
  const properties = Object.entries({
    file: file && shorten(file, workspace),
    line,
    col: column,
    title: rule,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
  const text = [message, detail, hint]
    .filter(Boolean)
    .join('\n')
    .replace(/[%\r\n]/g, encodeURIComponent)
  return `::${severity}${properties.length > 0 ? ' ' : ''}${properties.join(',')}::${printable(text)}`
}
