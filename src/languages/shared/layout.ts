import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'

// Lays out lists and calls, for languages whose formatter does not do that, or that have none.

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
