import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'

// Lays out lists, calls and blocks in ways that several languages share.

/** With the indentation of a test's body, this keeps lines within 120 columns. */
const LINE_WIDTH = 100

export function fitsLine(text: string, width = LINE_WIDTH): boolean {
  return text.length <= width && !text.includes('\n')
}

/** Like `wrap`, but with no comma after the last item. */
export function enclose(
  open: string,
  items: readonly string[],
  close: string,
  { wrap }: SyntaxTools,
): string {
  return wrap(open, items, close).replace(/,(\n[^\n]*)$/, '$1')
}

/** A call's arguments in parentheses: on one line if they fit, otherwise one on each line. */
export function argumentList(
  args: readonly string[],
  { indent }: SyntaxTools,
  width = LINE_WIDTH - 20,
): string {
  const flat = args.join(', ')
  // A single argument stays next to the parentheses, even if it has several lines.
  if (args.length <= 1 || fitsLine(flat, width)) return `(${flat})`
  return `(\n${indent(args.join(',\n'))}\n)`
}

/** A call with all its arguments on one line, for a formatter to break. */
export function flatCall(callee: string, args: readonly string[]): string {
  return `${callee}(${args.join(', ')})`
}

/** A loop or a function: its head, and its indented body in braces. */
export function braceBlock(head: string, body: string, { indent }: SyntaxTools): string {
  return `${head} {\n${indent(body)}\n}`
}

/** Whether a list is not a grid, and its items are too short to need a line each. */
export function isDense(items: readonly string[], maxWidth: number, tools: SyntaxTools): boolean {
  return !tools.isGrid && items.every((item) => item.length <= maxWidth)
}

/** Whether there are several rows that all match `numberList`, with the same 3 or more columns. */
export function isMatrix(rows: readonly string[], numberList: RegExp): boolean {
  const widths = rows.map((row) => (numberList.test(row) ? row.split(', ').length : 0))
  return rows.length > 1 && widths.every((width) => width > 2 && width === widths[0])
}
