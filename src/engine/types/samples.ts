// Helpers that find what a list of sample values has in common.
import { entriesOf, isObject } from '../../support/values.ts'
import { Digits } from '../code/code.ts'
import { withoutLayout } from '../code/marked.ts'
import { integerOf } from './fit-scalar.ts'
import { itemsOf } from './fit.ts'
import { expanded, kindOf, Lambda } from './infer.ts'
import type { Type } from './model.ts'

export type Data = Record<string, unknown>

export function plainKindOf(value: unknown): string {
  const kind =
    value instanceof Digits ? 'integer' : value instanceof Lambda ? 'function' : kindOf(value)
  return kind === 'absent' ? 'null' : kind === 'bigint' ? 'integer' : kind
}

export function groupsOf(samples: readonly unknown[]): Map<string, unknown[]> {
  const groups = new Map<string, unknown[]>()
  for (const sample of expanded(samples)) {
    const kind = plainKindOf(sample)
    if (!groups.has(kind)) groups.set(kind, [])
    groups.get(kind)!.push(sample)
  }
  groups.delete('code')
  if (groups.has('float')) groups.delete('integer')
  return groups
}

export function columnsOf(objects: readonly Data[]): Map<string, unknown[]> {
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
