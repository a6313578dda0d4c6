// Chooses how a hole's values are laid out, so that the old suite's lines stay as they are.
import { Code, LEFT } from '../engine/code/code.ts'
import { flat, pinned, rows } from '../engine/code/layouts.ts'
import { Marked, withoutLayout } from '../engine/code/marked.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { Writer } from '../engine/code/writer.ts'
import type { Edit } from '../support/edit/text.ts'
import { apply, evaluate, type Expression } from './expression.ts'
import type { Hole, Sample } from './model.ts'
import { HUGE_WIDTH, isPlainText, sumOf, type Sum } from './rows.ts'

export interface PrintContext {
  /** The old suite. */
  text: string
  syntax: Syntax
  /** What opens a line comment. */
  comment: string
  /** A formatter will break long lines, and choose the quotes. */
  isFormatted: boolean
  /** With the generic reader: the places of the old tests, each with the text that stands for it. */
  masks?: readonly Edit[]
}

/** A formatter breaks a literal that is wider than this, much as it did before. */
const BROKEN_WIDTH = 70
/** Without a formatter, a line that is wider than this and than the old ones is worth avoiding. */
const WIDTH = 100

type Layout = (value: unknown, writer: Writer, comment: string) => unknown

const LAYOUTS = {
  flat: (value, writer) => flat(writer, value),
  grid: (value) => new Marked('grid', withoutLayout(value)),
  pinned: (value, writer, comment) => pinned(writer, value, comment),
} satisfies Record<string, Layout>

export interface LaidOut {
  expression: Expression
  /** With this, the expression is a text that is written in rows. */
  sum?: Sum
}

/** The hole's expression, in the layout that changes the fewest of the old lines. */
export function layOut({ expression, literals: samples }: Hole, context: PrintContext): LaidOut {
  if (!samples) return { expression }
  const { text, syntax, comment, isFormatted } = context
  if (samples[0]!.term.value?.kind === 'lines') return { expression: apply('verbatim', expression) }
  const textOf = ({ term }: Sample): string => text.slice(term.start, term.end)
  const isHex = samples.some((sample) => /^[^'"]*\b0x[\da-f]/i.test(textOf(sample)))
  const plain = isHex ? apply('hex', expression) : expression

  const linesOf = (code: string): string[] =>
    code.split('\n').map((line) => line.replace(isFormatted ? /[\s'",]/g : /[\s'"]/g, ''))
  const sum = sumOf(samples, text)
  const inRows: Layout = (value, writer) =>
    new Code(sum!.open + rows(writer, value, sum!.sign).text + sum!.close)
  const changedIn = (sample: Sample, layout: Layout): number => {
    const writer = new Writer(syntax)
    const written = writer.literalIfAny(() =>
      layout(evaluate(plain, sample.scope), writer, comment),
    )
    // Support code would be a helper that the old tests did not have.
    if (written === undefined || writer.uses.size > 0) return Infinity
    const [old, made] = [linesOf(textOf(sample)), linesOf(written)]
    const isRebroken = layout === inRows || (made.length === 1 && made[0]!.length > BROKEN_WIDTH)
    if (isFormatted && isRebroken && made.join('') === old.join('')) return 0
    const isHuge = written.length > HUGE_WIDTH && made.length === 1 && old.length > 1
    if (isHuge && !isFormatted && sample.term.children.length > 0) return Infinity
    const widest = Math.max(WIDTH, ...old.map(({ length }) => length))
    const isTooWide = !isFormatted && made.some(({ length }) => length > widest)
    const [lost, added] = [
      old.filter((line) => !made.includes(line)),
      made.filter((line) => !old.includes(line)),
    ]
    return (isTooWide ? old.length : 0) + lost.length + added.length / 2
  }
  const changedBy = (layout: Layout): number =>
    samples.reduce((sum, sample) => sum + changedIn(sample, layout), 0)

  const hasPins = samples.some((sample) => textOf(sample).includes(`${comment}\n`))
  const named = (['flat', 'grid', 'pinned'] as const)
    .filter((name) => name !== 'pinned' || hasPins)
    .map((name) => ({ expression: apply(name, plain), changed: changedBy(LAYOUTS[name]) }))
  const usual = { expression: plain, changed: changedBy((value) => value) }
  const summed = sum ? [{ expression: plain, sum, changed: changedBy(inRows) }] : []
  const choices = avoidsJoin(samples, context)
    ? [named[0]!, ...summed]
    : [usual, ...summed, ...named]
  return choices.reduce((best, next) => (next.changed < best.changed ? next : best))
}

/** Whether the old tests have texts of several lines, and never join a list as the target would. */
function avoidsJoin(samples: readonly Sample[], { text, syntax }: PrintContext): boolean {
  const texts = samples.filter(
    ({ term: { value } }) => value?.kind === 'string' && /\n./s.test(value.text),
  )
  const written = new Writer(syntax).literalIfAny(() => new Marked('lines', 'a\nb'))
  const joins = written !== undefined && !/^["'][^]*["']$/.test(written)
  // A literal that itself goes over several lines is more like a joined list than like one long line.
  return joins && texts.length > 0 && texts.every(({ term }) => isPlainText(term, text))
}

/** Takes from each later line of some code the indentation of the line of `text` on which it starts. With `keepsLeft`, a line that has less is marked as never indented. */
export function flush(code: string, text: string, start: number, keepsLeft = false): string {
  const [margin] = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1))!
  const marked = keepsLeft
    ? code.replace(new RegExp(`\\n(?!${margin}|\\n)`, 'g'), `\n${margin}${LEFT}`)
    : code
  return marked.replaceAll(`\n${margin}`, '\n')
}
