// Detects where the existing tests write a list with one item on each line, or a string with one
// literal for each line.
import { groupBy } from '../support/collections.ts'
import type { SourceSpan, CodeTerm } from '../reader/terms.ts'
import type { Loop, TermSample } from './model.ts'

/** Code that the existing tests wrap is never put on a line wider than this. */
export const HUGE_WIDTH = 120
/** Wrapped items that are shorter than this share lines, so one row each would look different. */
const SMALL_ITEM = 14

/** The text between a string literal that ends in a line break and the next literal. */
const JOINT = /\\n["'](\s*[^\w\s"',;]{0,2}\s*)["']/g

export function gapsIn(terms: readonly CodeTerm[], text: string): string[] {
  return terms.slice(1).map(({ node }, index) => text.slice(terms[index]!.node.end, node.start))
}

/** Whether most existing tests have one item on each line, or some have too many for one line. */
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

/** How a string is written as one literal for each of its lines. */
export interface Concatenation {
  /** The operator between the literals, in the form that the helper `rows` takes. */
  sign: string
  /** The parentheses around the literals, if any, with the white space inside them. */
  open: string
  close: string
}

/** The most common way in which the existing strings are concatenated line by line. */
export function concatenationOf(
  samples: readonly TermSample[],
  text: string,
): Concatenation | undefined {
  const own = punctuationAround(samples[0]!.term, text)
  const concatenations = samples.flatMap(({ term }) => {
    const [, open = '', quoted, close = ''] = quotedIn(term, text) ?? []
    // A concatenation may need the brackets around it, so the template must have them too.
    if (!quoted || (!open && punctuationAround(term, text) !== own)) return []
    const inner = { start: term.start + open.length, end: term.end - close.length }
    return signsIn(inner, text).map((sign) => ({ sign, open, close }))
  })
  return groupBy(concatenations, ({ sign, open }) => open + sign).sort(
    (a, b) => b.length - a.length,
  )[0]?.[0]
}

/** Whether a string starts with a single-line literal, and is not a call that joins a list. */
export function isPlainText(term: CodeTerm, text: string): boolean {
  return /^(["'`])(?:\\.|(?!\1)[^\\\n])*\1/.test(quotedIn(term, text)?.[2] ?? '')
}

/** A string's opening parenthesis, its literals, and its closing parenthesis. */
function quotedIn({ value, start, end }: CodeTerm, text: string): string[] | undefined {
  const match = /^(\(\s*)?(["'`][^]*["'`])(\s*\))?$/.exec(text.slice(start, end))
  return value?.kind === 'string' && match && !match[1] === !match[3] ? match : undefined
}

function signsIn({ start, end }: SourceSpan, text: string): string[] {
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

/** The punctuation before and after some code. */
function punctuationAround({ start, end }: CodeTerm, text: string): string {
  const after = /^[\s\\]*([^\w\s]?)/.exec(text.slice(end, end + HUGE_WIDTH))![1]!
  return text.slice(0, start).trimEnd().slice(-1) + (/[.[]/.test(after) ? after : '')
}
