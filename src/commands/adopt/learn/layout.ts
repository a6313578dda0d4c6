// Chooses how a hole's values are laid out, so that the old suite's lines stay as they are.
import { flat } from '../../../engine/code/layouts.ts'
import { Marked, withoutLayout } from '../../../engine/code/marked.ts'
import { Writer } from '../../../engine/code/writer.ts'
import type { Syntax } from '../../../engine/code/syntax.ts'
import { convert } from '../../../engine/map/conversions.ts'
import type { Hole } from './template.ts'

export interface Habitat {
  /** The old suite. */
  text: string
  syntax: Syntax
  /** A formatter will break long lines, and choose the quotes. */
  isFormatted: boolean
}

/** A formatter breaks a literal that is wider than this, much as it did before. */
const BROKEN_WIDTH = 70

/** Each is an expression in which `$` is the value, and what that does. */
const LAYOUTS: Record<string, (value: unknown, writer: Writer) => unknown> = {
  $: (value) => value,
  'flat($)': (value, writer) => flat(writer, value),
  'grid($)': (value) => new Marked('grid', withoutLayout(value)),
  "convert($, 'hex')": (value) => convert(value, 'hex'),
}

/** The expression that writes a value hole. */
export function layOut(
  { sources: [source], samples }: Extract<Hole, { kind: 'value' }>,
  habitat: Habitat,
): string {
  const { text, syntax, isFormatted } = habitat
  if (samples[0]!.term.value?.kind === 'lines') return `verbatim(${source!.code})`
  const linesOf = (code: string): string[] =>
    code.split('\n').map((line) => line.replace(isFormatted ? /[\s'",]/g : /\s/g, ''))
  const changedBy = (layout: (typeof LAYOUTS)[string]): number =>
    samples.reduce((sum, { term, scope }) => {
      const writer = new Writer(syntax)
      const [old, made] = [
        linesOf(text.slice(term.start, term.end)),
        linesOf(writer.literal(layout(source!.get(scope), writer))),
      ]
      // Support code would be a helper that the old tests did not have.
      if (writer.uses.size > 0) return Infinity
      const isBroken = isFormatted && made.length === 1 && made[0]!.length > BROKEN_WIDTH
      if (isBroken && made[0] === old.join('')) return sum
      return (
        sum +
        old.filter((line) => !made.includes(line)).length +
        made.filter((line) => !old.includes(line)).length / 2
      )
    }, 0)

  const scored = Object.entries(LAYOUTS).map(([code, layout]) => {
    try {
      return { code, changed: changedBy(layout) }
    } catch {
      return { code, changed: Infinity }
    }
  })
  const { code } = scored.reduce((best, next) => (next.changed < best.changed ? next : best))
  const isChain = code.startsWith('convert') && /^convert\(.*'\)$/.test(source!.code)
  return isChain
    ? `${source!.code.slice(0, -1)}${code.slice('convert($'.length)}`
    : code.replace('$', () => source!.code)
}
