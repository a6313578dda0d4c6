import { styleText } from 'node:util'

/** The number of columns that help texts, tables and lists must fit. */
export const WIDTH = 80

type Style = Parameters<typeof styleText>[0]

/** Colours text, if the stream is a terminal that supports colours. */
export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors()
    ? styleText(style, text, { validateStream: false })
    : text
}

/** Escapes control characters, so that text from a file cannot control the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )
}

export function paintDiff(diff: string): string {
  // Only the final newline is removed: a blank last line of context is part of the patch.
  return printable(diff.replace(/\n$/, '')).replace(/^[-+@].*/gm, (line) =>
    paint(line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : 'cyan', line),
  )
}

/** Breaks text into lines that fit the width. Quoted text, such as a command, stays whole. */
export function wrap(text: string, indent = ''): string[] {
  const lines: string[] = []
  for (const word of text.match(/(?:"[^"\n]*"|\S)+/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && longer.length <= WIDTH) lines[lines.length - 1] = longer
    else lines.push(indent + word)
  }
  return lines
}

/** Like `wrap`, for a comma-separated list under a heading. An item is never split. */
export function wrapList(items: readonly string[]): string[] {
  const lines = items.join(', ').match(new RegExp(`\\S.{0,${WIDTH - 4}}(?:,|$)`, 'g')) ?? []
  return lines.map((line) => `  ${line}`)
}

/**
 * Lays rows out in columns. Numbers are aligned to the right, and an empty column is left out. If a
 * row is too wide, its last cell moves to the lines below it. `notes` has a text to print below
 * each row.
 */
export function table(
  titles: string[],
  cells: (string | number)[][],
  notes: readonly string[] = [],
): string {
  const isUsed = (_: unknown, column: number): boolean => cells.some((row) => row[column] !== '')
  const header = titles.filter(isUsed)
  const rows = cells.map((row) => row.filter(isUsed))
  const all = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))))
  const columns = header.map((_, column) => ({
    width: Math.max(...all.map((row) => row[column]?.length ?? 0)),
    isNumeric: rows.some((row) => typeof row[column] === 'number'),
  }))
  const format = (row: string[]): string =>
    columns
      .map(({ width, isNumeric }, column) =>
        (row[column] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width),
      )
      .join('  ')
      .trimEnd()
  const [headerText, ...rowTexts] = all.map((row) =>
    format(row).length <= WIDTH
      ? format(row)
      : [format(row.slice(0, -1)), ...wrap(row.at(-1)!, '  ')].join('\n'),
  )
  const body = rowTexts.flatMap((text, index) => [
    text,
    ...wrap(printable(notes[index] ?? ''), '  '),
  ])
  return [paint('bold', headerText!), ...body].join('\n')
}

/** Counts each label, in the order of `all`. For example: `2 written, 1 failed`. */
export function tally(labels: readonly string[], all: Iterable<string> = new Set(labels)): string {
  return [...all]
    .flatMap((label) => {
      const amount = labels.filter((other) => other === label).length
      return amount > 0 ? `${amount} ${label}` : []
    })
    .join(', ')
}

export interface Verbosity {
  verbose: boolean
}

/** The longest list that is printed in full without `--verbose`. */
const SHORT_LIST = 20

/** Whether a list of this length is printed in full. If not, only what needs action is listed. */
export function isShownInFull(length: number, { verbose }: Verbosity): boolean {
  return verbose || length <= SHORT_LIST
}

/** Returns the lines, or for a long list the first few and a count of the rest. */
export function shortenList(lines: readonly string[], options: Verbosity): string[] {
  if (isShownInFull(lines.length, options)) return [...lines]
  const shown = lines.slice(0, SHORT_LIST / 2)
  return [...shown, `... and ${lines.length - shown.length} more. Add --verbose to list all.`]
}

interface ProgressLine {
  update(done: number, total: number, label: string): void
  clear(): void
}

const HEARTBEAT_MS = 60_000

/**
 * Shows progress on stderr. A terminal gets one line that is rewritten. A log gets one line a
 * minute, or every line with `verbose`.
 */
export function progressLine(verb: string, { verbose }: Verbosity): ProgressLine {
  const { stderr } = process
  const canRewrite = stderr.isTTY && process.env.TERM !== 'dumb'
  let lastLine = Date.now()
  return {
    update(done, total, label) {
      const text = `${verb} [${done}/${total}] ${printable(label)}`
      if (canRewrite) stderr.write(`\r\x1b[2K${text.slice(0, (stderr.columns || 80) - 1)}`)
      else if (verbose || Date.now() - lastLine >= HEARTBEAT_MS) {
        stderr.write(`${text}\n`)
        lastLine = Date.now()
      }
    },
    clear() {
      if (canRewrite) stderr.write('\r\x1b[2K')
    },
  }
}

/** A case's description, and as much of its UUID as `adopt --case` needs. */
export function labelOf({ description, uuid }: { description: string; uuid?: string }): string {
  return uuid ? `${description} (${uuid.slice(0, 8)})` : description
}
