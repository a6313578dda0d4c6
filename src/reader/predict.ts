// Predicts how the reader would read the literal that a target writes for some data. The learner
// uses this to compare data with existing literals, without printing and parsing code.
import { entriesOf, Float, isObject } from '../support/values.ts'
import { MarkedValue } from '../engine/code/marked-value.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { Writer } from '../engine/code/writer.ts'
import type { CodeValue } from '../engine/suite-facts.ts'

/** The predictor returns `undefined` for data that it cannot predict a literal for. */
export function createLiteralPredictor(syntax: Syntax): (data: unknown) => CodeValue | undefined {
  const writer = new Writer(syntax)
  const literalOf = (data: unknown): string | undefined => writer.literalIfAny(() => data)
  // A language may add its big-integer suffix to an ordinary integer too, if that is large.
  const suffix = literalOf(1n)?.slice(1)
  const integerOf = (data: bigint | number): CodeValue => {
    const mayBeBig = suffix && (typeof data === 'bigint' || Math.abs(data) >= 2 ** 31)
    return {
      kind: mayBeBig && literalOf(data)?.endsWith(suffix) ? 'bigint' : 'integer',
      text: String(data),
    }
  }
  const hasOneEmpty = literalOf([]) === literalOf({})

  const listOf = (
    kind: 'list' | 'tuple' | 'set',
    data: Iterable<unknown>,
  ): CodeValue | undefined => {
    const items = [...data].map(valueOf)
    return items.every((item) => item !== undefined) ? { kind, items } : undefined
  }
  const valueOf = (data: unknown): CodeValue | undefined => {
    if (data === undefined && syntax.refusesAbsent) return undefined
    if (data === null || data === undefined)
      return { kind: data === undefined && syntax.absent ? 'absent' : 'null' }
    if (typeof data === 'boolean') return { kind: data ? 'true' : 'false' }
    if (typeof data === 'string') return { kind: 'string', text: data }
    if (typeof data === 'bigint' || Number.isSafeInteger(data))
      return integerOf(data as bigint | number)
    if (typeof data === 'number' || data instanceof Float)
      return { kind: 'float', text: String(data) }
    if (Array.isArray(data)) return listOf('list', data)
    if (data instanceof Set) return syntax.set && listOf('set', data)
    if (data instanceof MarkedValue) {
      if (data.mark === 'tuple' && syntax.tuple) return listOf('tuple', data.value as unknown[])
      return data.mark === 'symbol' && syntax.symbol
        ? { kind: 'symbol', text: data.value as string }
        : valueOf(data.value)
    }
    // If the language has a separate literal for maps, a map is not written like an object.
    const pairs =
      data instanceof Map && !syntax.map ? [...data] : isObject(data) ? entriesOf(data) : undefined
    if (pairs?.length === 0 && hasOneEmpty) return { kind: 'list', items: [] }
    const entries = pairs?.map((pair) => pair.map(valueOf))
    return entries?.every((pair) => !pair.includes(undefined))
      ? { kind: 'object', entries: entries as [CodeValue, CodeValue][] }
      : undefined
  }
  return valueOf
}
