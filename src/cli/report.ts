import { exitCodeOf, type ExitCode, type Problem } from '../support/problem.ts'
import type { GlobalOptions, CommandOutput } from './command.ts'
import { shorten } from './paths.ts'
import { problemLines, spaceBefore } from './problems.ts'
import { addLocationsIn } from './suggestions.ts'
import { printable } from './terminal.ts'

/** Prints a command's results to stdout and its problems to stderr. Returns the exit code. */
export function report(
  { root, text, closing = '', data, problems, inText = [] }: CommandOutput,
  options: GlobalOptions,
): ExitCode {
  const { json, verbose } = options
  const exitCode = exitCodeOf(problems)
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
  // GitHub Actions reads annotations from both streams. Using stderr keeps --json parseable.
  const isGitHub = !['', 'false'].includes(process.env.GITHUB_ACTIONS ?? '')
  const toPrint = problems
    .filter((problem) => verbose || json || !inText.includes(problem))
    .map((problem) => ({
      ...problem,
      message: addLocationsIn(problem.message, options),
      hint: problem.hint && addLocationsIn(problem.hint, options),
    }))
  const lines = [
    ...(isGitHub ? problems.map(formatAnnotation) : []),
    ...problemLines(toPrint, verbose, spaceBefore(closing)),
  ]
  if (lines.length > 0) process.stderr.write(`${lines.join('\n')}\n`)
  if (closing && !json) process.stdout.write(`\n${closing}\n`)
  return exitCode
}

function formatAnnotation(problem: Problem): string {
  const { severity, message, file, line, column, rule, detail, hint } = problem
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
