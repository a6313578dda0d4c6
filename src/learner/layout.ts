// Chooses how a hole's values are laid out, so that the old suite's lines stay as they are.
import { flat, pinned, verbatim } from '../engine/code/layouts.ts'
import { Marked, withoutLayout } from '../engine/code/marked.ts'
import { Writer } from '../engine/code/writer.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { convert } from '../engine/map/conversions.ts'
import type { Scope } from './sources.ts'
import type { Hole, Template } from './template.ts'

export interface Habitat {
  /** The old suite. */
  text: string
  syntax: Syntax
  /** What opens a line comment. */
  comment: string
  /** A formatter will break long lines, and choose the quotes. */
  isFormatted: boolean
}

/** A formatter breaks a literal that is wider than this, much as it did before. */
const BROKEN_WIDTH = 70

/** Without a formatter, a line that is wider than this and than the old ones is worth avoiding. */
const WIDTH = 100

type Layout = (value: unknown, writer: Writer, comment: string) => unknown

/** Each is an expression in which `$` is the value, and what that does. */
const LAYOUTS: Record<string, Layout> = {
  $: (value) => value,
  'flat($)': (value, writer) => flat(writer, value),
  'grid($)': (value) => new Marked('grid', withoutLayout(value)),
  'pinned($)': (value, writer, comment) => pinned(writer, value, comment),
}

/** The expression that writes a value hole. */
export function layOut(
  { sources: [source], samples }: Extract<Hole, { kind: 'value' }>,
  habitat: Habitat,
): string {
  const { text, syntax, comment, isFormatted } = habitat
  if (samples[0]!.term.value?.kind === 'lines') return `verbatim(${source!.code})`
  const isHex = samples.some(({ term }) =>
    /^[^'"]*\b0x[\da-f]/i.test(text.slice(term.start, term.end)),
  )
  const linesOf = (code: string): string[] =>
    code.split('\n').map((line) => line.replace(isFormatted ? /[\s'",]/g : /\s/g, ''))
  const changedBy = (layout: Layout): number =>
    samples.reduce((sum, { term, scope }) => {
      const writer = new Writer(syntax)
      const [old, made] = [
        linesOf(text.slice(term.start, term.end)),
        linesOf(
          writer.literal(layout(convert(source!.get(scope), isHex ? 'hex' : []), writer, comment)),
        ),
      ]
      // Support code would be a helper that the old tests did not have.
      if (writer.uses.size > 0) return Infinity
      const isBroken = isFormatted && made.length === 1 && made[0]!.length > BROKEN_WIDTH
      if (isBroken && made[0] === old.join('')) return sum
      const widest = Math.max(WIDTH, ...old.map(({ length }) => length))
      if (!isFormatted && made.some(({ length }) => length > widest)) sum += old.length
      return (
        sum +
        old.filter((line) => !made.includes(line)).length +
        made.filter((line) => !old.includes(line)).length / 2
      )
    }, 0)

  const hasPins = samples.some(({ term }) =>
    text.slice(term.start, term.end).includes(`${comment}\n`),
  )
  const scored = Object.entries(LAYOUTS).map(([code, layout]) => {
    if (code === 'pinned($)' && !hasPins) return { code, changed: Infinity }
    try {
      return { code, changed: changedBy(layout) }
    } catch {
      return { code, changed: Infinity }
    }
  })
  const { code } = scored.reduce((best, next) => (next.changed < best.changed ? next : best))
  return code.replace('$', () => (isHex ? `convert(${source!.code}, 'hex')` : source!.code))
}

/** Whether the target can write all the values, as it may not a very large number. */
export function canWrite({ holes }: Template, scope: Scope, syntax: Syntax): boolean {
  try {
    for (const hole of holes.filter((item) => item.kind === 'value')) {
      const value = hole.sources[0]!.get(scope)
      if (hole.samples[0]!.term.value?.kind === 'lines') verbatim(value)
      else new Writer(syntax).literal(value)
    }
    return true
  } catch {
    return false
  }
}
