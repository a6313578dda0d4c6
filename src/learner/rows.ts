// Finds where the old tests write a list or a text in rows.
import { groupBy } from '../support/collections.ts'
import type { Span, Term } from '../reader/terms.ts'
import type { Loop, Sample } from './model.ts'

/** Code that the old tests wrapped is not put on a line that is wider than this. */
export const HUGE_WIDTH = 120
/** Wrapped items that are shorter than this share their lines, so a row for each would not be like them. */
const SMALL_ITEM = 14

/** What stands between a string that ends in a line break and the next string. */
const JOINT = /\\n["'](\s*[^\w\s"',;]{0,2}\s*)["']/g

export function gapsIn(terms: readonly Term[], text: string): string[] {
  return terms.slice(1).map(({ node }, index) => text.slice(terms[index]!.node.end, node.start))
}

/** Whether most old tests have one item on each line, or some have too many for one line. */
export function hasRows({ runs }: Loop, text: string, isFormatted: boolean): boolean {
  const lists = runs
    .filter(({ length }) => length > 1)
    .map((terms) => {
      const breaks = gapsIn(terms, text).map((gap) => gap.includes('\n'))
      const width = terms.reduce((sum, { node }) => sum + node.end - node.start + 2, 0)
      const isRows = breaks.every(Boolean)
      const isWrapped = isRows || (breaks.includes(true) && width > terms.length * SMALL_ITEM)
      return { isRows, needsRows: isWrapped && !isFormatted && width > HUGE_WIDTH }
    })
  const { length } = lists.filter(({ isRows }) => isRows)
  return (length > 0 && length * 2 >= lists.length) || lists.some(({ needsRows }) => needsRows)
}

/** How a text is written with one literal for each of its lines. */
export interface Sum {
  /** What joins the literals, as `rows` takes it. */
  sign: string
  /** Its own parentheses, if it has any, with the white space inside them. */
  open: string
  close: string
}

/** The way in which most of the old strings are joined line by line. */
export function sumOf(samples: readonly Sample[], text: string): Sum | undefined {
  const own = surroundingsOf(samples[0]!.term, text)
  const sums = samples.flatMap(({ term }) => {
    const [, open = '', quoted, close = ''] = quotedIn(term, text) ?? []
    // A sum may need brackets, which the template has only if its own string stands in them too.
    if (!quoted || (!open && surroundingsOf(term, text) !== own)) return []
    const inner = { start: term.start + open.length, end: term.end - close.length }
    return signsIn(inner, text).map((sign) => ({ sign, open, close }))
  })
  return groupBy(sums, ({ sign, open }) => open + sign).sort((a, b) => b.length - a.length)[0]?.[0]
}

/** Whether a string starts with a literal that ends on its line, and is not what a call makes of a list. */
export function isPlainText(term: Term, text: string): boolean {
  return /^(["'`])(?:\\.|(?!\1)[^\\\n])*\1/.test(quotedIn(term, text)?.[2] ?? '')
}

/** A string's opening parenthesis, its literals, and its closing parenthesis. */
function quotedIn({ value, start, end }: Term, text: string): string[] | undefined {
  const match = /^(\(\s*)?(["'`][^]*["'`])(\s*\))?$/.exec(text.slice(start, end))
  return value?.kind === 'string' && match && !match[1] === !match[3] ? match : undefined
}

function signsIn({ start, end }: Span, text: string): string[] {
  const head = text.slice(text.lastIndexOf('\n', start) + 1, start)
  const margin = head.length - head.trimStart().length
  return [...text.slice(start, end).matchAll(JOINT)].flatMap(([, gap = '']) => {
    const [last = '', next] = gap
      .split(/\r?\n/)
      .map((part, index) => (index ? part : part.trimEnd()))
    if (next === undefined) return last ? last : []
    // Rows that are one column off were meant to be aligned.
    const isAligned = !next.trim() && Math.abs(next.length - head.length) <= 1
    return isAligned ? last : `${last}\n${next.replace(new RegExp(`^\\s{0,${margin}}`), '')}`
  })
}

/** The signs before and after some code. */
function surroundingsOf({ start, end }: Term, text: string): string {
  const after = /^[\s\\]*([^\w\s]?)/.exec(text.slice(end, end + HUGE_WIDTH))![1]!
  return text.slice(0, start).trimEnd().slice(-1) + (/[.[]/.test(after) ? after : '')
}
