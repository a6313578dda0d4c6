import { isObject } from '../../support/values.ts'

/**
 * - `grid`: a list with one row on each line.
 * - `lines`: a string with one line of its text on each line.
 * - `inline`: a value that stays inside the call, however long it is.
 * - `date`, `localDate`: ISO 8601 text, as a date in UTC or in the local time zone.
 */
export type ValueMark = 'grid' | 'lines' | 'inline' | 'tuple' | 'symbol' | 'date' | 'localDate'

/**
 * Data with a note that says how to write it, for literals that JavaScript values cannot express.
 */
export class MarkedValue {
  readonly mark: ValueMark
  readonly value: unknown

  constructor(mark: ValueMark, value: unknown) {
    this.mark = mark
    this.value = value
  }
}

/** Removes the marks that only affect a value's layout. */
export function withoutLayout(value: unknown): unknown {
  const isLayout = value instanceof MarkedValue && ['grid', 'lines', 'inline'].includes(value.mark)
  return isLayout ? withoutLayout(value.value) : value
}

export function isRows(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 1 && value.every((row) => typeof row === 'string')
}

/** Whether a value is a list of equally long strings that contain spaces or drawing characters. */
export function looksLikeGrid(value: unknown): boolean {
  if (!isRows(value)) return false
  const width = value[0]!.length
  return (
    width > 0 &&
    value.every((row) => row.length === width) &&
    value.some((row) => /[ *_|.#]/.test(row))
  )
}

/** Whether a list contains only lists of several items, as a matrix or a table does. */
export function looksLikeMatrix(value: readonly unknown[]): boolean {
  return value.length > 1 && value.every((row) => Array.isArray(row) && row.length > 1)
}

/** Text that is easier to read line by line than with `\n` in it. */
export function looksLikeLines(text: string): boolean {
  if (!text.includes('\n')) return false
  const lines = text.replace(/\n$/, '').split('\n')
  return lines.length > 1 && (text.length > 60 || looksLikeGrid(lines))
}

/** The text of every number, string and other scalar in a value. */
export function leavesOf(value: unknown): string[] {
  const leaves: string[] = []
  const visit = (inner: unknown): void => {
    if (typeof inner !== 'object') leaves.push(String(inner))
    else if (inner instanceof MarkedValue) visit(inner.value)
    else if (Array.isArray(inner)) inner.forEach(visit)
    else if (isObject(inner)) Object.values(inner).forEach(visit)
    else leaves.push(String(inner))
  }
  visit(value)
  return leaves
}

/** The items of a list, a set or a tuple. */
export function itemsOf(value: unknown): unknown[] | undefined {
  if (value instanceof MarkedValue) return itemsOf(value.value)
  return Array.isArray(value) || value instanceof Set
    ? [...(value as Iterable<unknown>)]
    : undefined
}
