// Infers simple, language-independent types from sample values, for stubs.
import { entriesOf, Float, isObject } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import { Code } from '../code/code.ts'
import { MarkedValue, withoutLayout } from '../code/marked-value.ts'
import type { StubType } from './stub.ts'

/** A sample value that represents an instance of one of the solution's classes. */
export class InstanceSample {
  readonly name: string

  constructor(name: string) {
    this.name = name
  }
}

/**
 * A sample value that represents an expression. Its samples are only known after all uses have been
 * recorded.
 */
export class DeferredSamples extends Code {
  readonly samples: () => readonly unknown[]

  constructor(samples: () => readonly unknown[]) {
    super('value')
    this.samples = samples
  }
}

/**
 * A sample value that represents a function, with samples of its arguments and result. A callback
 * has no result.
 */
export class FunctionSample extends Code {
  readonly parameters: unknown[][]
  readonly result: unknown

  constructor(parameters: unknown[][], result?: unknown) {
    super('function')
    this.parameters = parameters
    this.result = result
  }
}

/** Replaces each `DeferredSamples` by its samples. */
export function expandSamples(samples: readonly unknown[]): unknown[] {
  return samples.flatMap((one) =>
    one instanceof DeferredSamples ? expandSamples(one.samples()) : [withoutLayout(one)],
  )
}

const UNKNOWN: StubType = { kind: 'unknown' }

// A type that is larger than these limits helps a student less than `unknown` does.
const MAX_DEPTH = 4
const MAX_FIELDS = 8
const MAX_CHOICES = 3

/** The narrowest simple type that all the samples have. */
export function inferType(samples: readonly unknown[], depth = 0): StubType {
  const groups = new Map<string, unknown[]>()
  for (const sample of samples.map(withoutLayout)) {
    const kind = sampleKindOf(sample)
    groups.set(kind, [...(groups.get(kind) ?? []), sample])
  }
  // An expression in the data, such as a constant for pi, is assumed to have the type of the other
  // samples.
  groups.delete('code')
  if (groups.has('float') || groups.has('bigint')) groups.delete('integer')
  if (groups.size === 0 || groups.size > MAX_CHOICES || groups.has('unknown')) return UNKNOWN
  const isNothing = ({ kind }: StubType): number => Number(kind === 'null' || kind === 'absent')
  const types = [...groups]
    .map(([kind, values]) => typeOf(kind, values, depth))
    .sort((a, b) => isNothing(a) - isNothing(b))
  if (types.includes(UNKNOWN)) return UNKNOWN
  return types.length === 1 ? types[0]! : { kind: 'union', of: types }
}

export function sampleKindOf(value: unknown): string {
  if (value === null) return 'null'
  if (value === undefined) return 'absent'
  if (value instanceof InstanceSample) return `instance ${value.name}`
  if (value instanceof Code) return 'code'
  if (value instanceof MarkedValue) return value.mark === 'localDate' ? 'date' : value.mark
  if (value instanceof Date) return 'date'
  if (value instanceof Set) return 'set'
  if (value instanceof Map) return 'map'
  if (value instanceof Float) return 'float'
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'float'
  if (Array.isArray(value)) return 'list'
  if (isObject(value)) return 'object'
  return ['boolean', 'bigint', 'string'].includes(typeof value) ? typeof value : 'unknown'
}

function typeOf(kind: string, values: readonly unknown[], depth: number): StubType {
  if (values[0] instanceof InstanceSample) return { kind: 'instance', name: values[0].name }
  if (!['list', 'set', 'tuple', 'map', 'object'].includes(kind)) return { kind } as StubType
  if (depth >= MAX_DEPTH) return UNKNOWN
  const inner = (items: readonly unknown[]): StubType => inferType(items, depth + 1)
  if (kind === 'list' || kind === 'set')
    return { kind, of: inner(values.flatMap((value) => [...(value as Iterable<unknown>)])) }
  if (kind === 'tuple') {
    const rows = (values as MarkedValue[]).map(({ value }) => value as unknown[])
    if (rows.some((row) => row.length !== rows[0]!.length))
      return { kind: 'list', of: inner(rows.flat()) }
    return { kind, items: rows[0]!.map((_, index) => inner(rows.map((row) => row[index]))) }
  }
  if (kind === 'map') {
    const maps = values as Map<unknown, unknown>[]
    const key = inner(maps.flatMap((map) => [...map.keys()]))
    return { kind, key, value: inner(maps.flatMap((map) => [...map.values()])) }
  }
  return objectType(values as Record<string, unknown>[], inner)
}

/**
 * Objects are records if they have few keys, the keys are identifiers, and one key is in all of
 * them.
 */
export function looksLikeRecord(objects: readonly Record<string, unknown>[]): boolean {
  const filled = objects.filter((object) => Object.keys(object).length > 0)
  const keys = [...new Set(filled.flatMap((object) => Object.keys(object)))]
  return (
    keys.length <= MAX_FIELDS &&
    keys.every((name) => isIdentifier(name) && /^[a-z]/.test(name)) &&
    keys.some((name) => filled.every((object) => Object.hasOwn(object, name)))
  )
}

function objectType(
  objects: readonly Record<string, unknown>[],
  inner: (items: readonly unknown[]) => StubType,
): StubType {
  const fields = new Map<string, unknown[]>()
  for (const [name, value] of objects.flatMap(entriesOf))
    fields.set(name, [...(fields.get(name) ?? []), value])
  if (!looksLikeRecord(objects))
    return {
      kind: 'dictionary',
      key: { kind: 'string' },
      value: inner([...fields.values()].flat()),
    }
  return {
    kind: 'record',
    fields: [...fields].map(([name, values]) => ({
      name,
      type: inner(values),
      isOptional: values.length < objects.length,
    })),
  }
}
