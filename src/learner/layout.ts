// Chooses how a hole's value is laid out (on one line, as a grid, in rows), so that as few lines of
// the existing suite change as possible.
import { Code, FLUSH_LEFT } from '../engine/code/code.ts'
import { flat, pinned, rows } from '../engine/code/value-helpers.ts'
import { MarkedValue, withoutLayout } from '../engine/code/marked-value.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { Writer } from '../engine/code/writer.ts'
import type { Edit } from '../support/edit/text.ts'
import { apply, evaluate, type DataExpression } from './expression.ts'
import type { Hole, TermSample } from './model.ts'
import { HUGE_WIDTH, isPlainText, concatenationOf, type Concatenation } from './rows.ts'

export interface PrintContext {
  /** The text of the existing suite. */
  text: string
  syntax: Syntax
  /** The prefix of a line comment. */
  comment: string
  /** A formatter will break long lines, and choose the quotes. */
  isFormatted: boolean
  /** With the generic reader: the edits that write placeholders into the existing tests. */
  masks?: readonly Edit[]
}

/** A formatter wraps a literal that is wider than this, much as it wrapped the existing literal. */
const BROKEN_WIDTH = 70
/** Without a formatter, avoid lines that are wider than both this and the existing lines. */
const WIDTH = 100

type Layout = (value: unknown, writer: Writer, comment: string) => unknown

const LAYOUTS = {
  flat: (value, writer) => flat(writer, value),
  grid: (value) => new MarkedValue('grid', withoutLayout(value)),
  pinned: (value, writer, comment) => pinned(writer, value, comment),
} satisfies Record<string, Layout>

export interface LaidOutHole {
  expression: DataExpression
  /** If set, the expression is a string that is written as one literal for each line. */
  concatenation?: Concatenation
}

/** Wraps the hole's expression in the layout that changes the fewest existing lines. */
export function layOutHole(
  { expression, literals: samples }: Hole,
  context: PrintContext,
): LaidOutHole {
  if (!samples) return { expression }
  const { text, syntax, comment, isFormatted } = context
  if (samples[0]!.term.value?.kind === 'lines') return { expression: apply('verbatim', expression) }
  const textOf = ({ term }: TermSample): string => text.slice(term.start, term.end)
  const isHex = samples.some((sample) => /^[^'"]*\b0x[\da-f]/i.test(textOf(sample)))
  const plain = isHex ? apply('hex', expression) : expression

  const linesOf = (code: string): string[] =>
    code.split('\n').map((line) => line.replace(isFormatted ? /[\s'",]/g : /[\s'"]/g, ''))
  const concatenation = concatenationOf(samples, text)
  const inRows: Layout = (value, writer) =>
    new Code(
      concatenation!.open + rows(writer, value, concatenation!.sign).text + concatenation!.close,
    )
  const changedIn = (sample: TermSample, layout: Layout): number => {
    const writer = new Writer(syntax)
    const written = writer.literalIfAny(() =>
      layout(evaluate(plain, sample.scope), writer, comment),
    )
    // Reject a layout that needs a helper function, which the existing tests do not have.
    if (written === undefined || writer.uses.size > 0) return Infinity
    const [old, generated] = [linesOf(textOf(sample)), linesOf(written)]
    const isRebroken =
      layout === inRows || (generated.length === 1 && generated[0]!.length > BROKEN_WIDTH)
    if (isFormatted && isRebroken && generated.join('') === old.join('')) return 0
    const isHuge = written.length > HUGE_WIDTH && generated.length === 1 && old.length > 1
    if (isHuge && !isFormatted && sample.term.children.length > 0) return Infinity
    const widest = Math.max(WIDTH, ...old.map(({ length }) => length))
    const isTooWide = !isFormatted && generated.some(({ length }) => length > widest)
    const [lost, added] = [
      old.filter((line) => !generated.includes(line)),
      generated.filter((line) => !old.includes(line)),
    ]
    return (isTooWide ? old.length : 0) + lost.length + added.length / 2
  }
  const changedBy = (layout: Layout): number =>
    samples.reduce((total, sample) => total + changedIn(sample, layout), 0)

  const hasPins = samples.some((sample) => textOf(sample).includes(`${comment}\n`))
  const named = (['flat', 'grid', 'pinned'] as const)
    .filter((name) => name !== 'pinned' || hasPins)
    .map((name) => ({ expression: apply(name, plain), changed: changedBy(LAYOUTS[name]) }))
  const usual = { expression: plain, changed: changedBy((value) => value) }
  const concatenated = concatenation
    ? [{ expression: plain, concatenation, changed: changedBy(inRows) }]
    : []
  const choices = avoidsJoin(samples, context)
    ? [named[0]!, ...concatenated]
    : [usual, ...concatenated, ...named]
  return choices.reduce((best, next) => (next.changed < best.changed ? next : best))
}

/** Whether the tests write multi-line strings directly, where the target would join a list. */
function avoidsJoin(samples: readonly TermSample[], { text, syntax }: PrintContext): boolean {
  const texts = samples.filter(
    ({ term: { value } }) => value?.kind === 'string' && /\n./s.test(value.text),
  )
  const written = new Writer(syntax).literalIfAny(() => new MarkedValue('lines', 'a\nb'))
  const joins = written !== undefined && !/^["'][^]*["']$/.test(written)
  // A literal that itself spans several lines is closer to a joined list than to one long line.
  return joins && texts.length > 0 && texts.every(({ term }) => isPlainText(term, text))
}

/**
 * Unindents `code` by the indentation of the line at `start` in `text`. With `keepsLeft`, a line
 * that is indented less is marked, so that the engine never indents it.
 */
export function unindent(code: string, text: string, start: number, keepsLeft = false): string {
  const [margin] = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1))!
  const marked = keepsLeft
    ? code.replace(new RegExp(`\\n(?!${margin}|\\n)`, 'g'), `\n${margin}${FLUSH_LEFT}`)
    : code
  return marked.replaceAll(`\n${margin}`, '\n')
}
