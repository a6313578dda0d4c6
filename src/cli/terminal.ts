import { styleText } from 'node:util'

type Style = Parameters<typeof styleText>[0]

/** Colours text, but only for a terminal that wants it. */
export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors()
    ? styleText(style, text, { validateStream: false })
    : text
}

/** Makes control characters visible, so that text from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )
}

export function paintDiff(diff: string): string {
  // A last line of context may be blank, and a patch is corrupt without it.
  return printable(diff.replace(/\n$/, '')).replace(/^[-+@].*/gm, (line) =>
    paint(line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : 'cyan', line),
  )
}

/** Lays rows out in columns. A column of numbers is aligned to the right. */
export function table(header: string[], rows: (string | number)[][]): string {
  const all = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))))
  const columns = header.map((_, column) => ({
    width: Math.max(...all.map((row) => row[column]?.length ?? 0)),
    isNumeric: rows.some((row) => typeof row[column] === 'number'),
  }))
  const lines = all.map((row) =>
    columns
      .map(({ width, isNumeric }, column) =>
        (row[column] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width),
      )
      .join('  ')
      .trimEnd(),
  )
  return [paint('bold', lines[0]!), ...lines.slice(1)].join('\n')
}

export interface ProgressLine {
  update(done: number, total: number, label: string): void
  clear(): void
}

/** Progress on stderr: one line that rewrites itself on a terminal, else plain lines. */
export function progressLine(verb: string): ProgressLine {
  const { stderr } = process
  return {
    update(done, total, label) {
      const text = `${verb} [${done}/${total}] ${printable(label)}`
      stderr.write(
        stderr.isTTY ? `\r\x1b[2K${text.slice(0, (stderr.columns || 80) - 1)}` : `${text}\n`,
      )
    },
    clear() {
      if (stderr.isTTY) stderr.write('\r\x1b[2K')
    },
  }
}
