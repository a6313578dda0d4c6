// Helpers that find what a list of sample values has in common.
import { entriesOf, isObject } from '../../support/values.ts'
import { SpelledInteger } from '../code/code.ts'
import { withoutLayout, itemsOf } from '../code/marked-value.ts'
import { integerOf } from './check-scalar.ts'
import { expandSamples, sampleKindOf, FunctionSample } from './infer.ts'
import type { Type } from './model.ts'

export type SampleObject = Record<string, unknown>

export function plainKindOf(value: unknown): string {
  const kind =
    value instanceof SpelledInteger
      ? 'integer'
      : value instanceof FunctionSample
        ? 'function'
        : sampleKindOf(value)
  return kind === 'absent' ? 'null' : kind === 'bigint' ? 'integer' : kind
}

export function groupByKind(samples: readonly unknown[]): Map<string, unknown[]> {
  const groups = new Map<string, unknown[]>()
  for (const sample of expandSamples(samples)) {
    const kind = plainKindOf(sample)
    if (!groups.has(kind)) groups.set(kind, [])
    groups.get(kind)!.push(sample)
  }
  groups.delete('code')
  if (groups.has('float')) groups.delete('integer')
  return groups
}

export function valuesByKey(objects: readonly SampleObject[]): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>()
  for (const [key, value] of objects.flatMap(entriesOf)) {
    if (!columns.has(key)) columns.set(key, [])
    columns.get(key)!.push(value)
  }
  return columns
}

/** The values, and every value nested in them. */
export function everyValue(values: readonly unknown[]): unknown[] {
  return values.map(withoutLayout).flatMap((value) => {
    const inner = isObject(value)
      ? Object.values(value)
      : value instanceof Map
        ? [...value].flat()
        : itemsOf(value)
    return [value, ...everyValue(inner ?? [])]
  })
}

/** Chooses one type for all integers, so that one function's result can be passed to another. */
export function integerType(values: readonly unknown[], mayBeUnsigned: boolean): Type<'integer'> {
  const integers = everyValue(values).flatMap((value) => integerOf(value) ?? [])
  const isUnsigned = mayBeUnsigned && integers.every((integer) => integer >= 0n)
  const cut = (bits: number, integer: bigint): bigint =>
    isUnsigned ? BigInt.asUintN(bits, integer) : BigInt.asIntN(bits, integer)
  const bits = [32, 64, 128].find((width) => integers.every((item) => cut(width, item) === item))
  return { kind: 'integer', bits, isUnsigned }
}
