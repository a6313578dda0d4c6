// The exact types of an exercise's data, for a language that must declare them.
import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, isObject } from '../../support/values.ts'
import { pascal, quote } from '../../support/words.ts'
import { MarkedValue, itemsOf } from '../code/marked-value.ts'
import { expandSamples, InstanceSample, FunctionSample, looksLikeRecord } from './infer.ts'
import { UNKNOWN, type Declaration, type Type, type Typing, type Variant } from './model.ts'
import {
  valuesByKey,
  everyValue,
  groupByKind,
  integerType,
  plainKindOf,
  type SampleObject,
} from './samples.ts'

interface RecordSamples {
  name: string
  objects: SampleObject[]
}

const VARIANTS: Record<string, string> = { string: 'Text', object: 'Map' }

/** Infers types from samples, and declares the records, enums and unions that they need. */
export class DataTypes {
  readonly #declares: NonNullable<Typing['declares']>
  readonly #integer: Type<'integer'>
  readonly #taken: Set<string>
  readonly #records: RecordSamples[] = []
  readonly #recordOf = new Map<unknown, RecordSamples>()
  readonly #enums: Declaration[] = []

  /**
   * `values` has everything that the tests pass or expect. New types avoid the names in `taken`.
   */
  constructor(
    values: readonly unknown[],
    taken: Iterable<string>,
    declares: Typing['declares'] = [],
  ) {
    this.#declares = declares
    this.#integer = integerType(values, declares.includes('unsigned'))
    this.#taken = new Set(taken)
  }

  /** The new declarations. Call this after all calls of `typeOf`. */
  declarations(): Declaration[] {
    const records: Declaration[] = []
    // A field's type may add records to the list.
    for (const { name, objects } of this.#records) {
      const fields = [...valuesByKey(objects)].map(([key, values]) => ({
        name: key,
        type: this.typeOf(values.length < objects.length ? [...values, undefined] : values, key),
      }))
      records.push({ name, fields, members: [] })
    }
    return [...records, ...this.#enums]
  }

  /** The narrowest type that fits all the samples. A newly declared type is named after `hint`. */
  typeOf(samples: readonly unknown[], hint: string): Type {
    const groups = groupByKind(samples)
    const isOptional = groups.delete('null')
    const [only, other] = groups
    if (other) return this.#union(samples, hint)
    const type = only ? this.#typeOfKind(...only, hint) : UNKNOWN
    return isOptional && type.kind !== 'option' ? { kind: 'option', of: type } : type
  }

  #typeOfKind(kind: string, values: readonly unknown[], hint: string): Type {
    const [first] = values
    if (first instanceof InstanceSample) return { kind: 'declared', name: first.name }
    if (first instanceof FunctionSample) return this.#function(values as FunctionSample[], hint)
    const rows = values.map((value) => itemsOf(value) ?? [])
    switch (kind) {
      case 'integer':
        return this.#integerFor(values)
      case 'boolean':
      case 'float':
      case 'string':
        return { kind }
      case 'date':
        return { kind, hasTime: values.some(hasTime) }
      case 'symbol':
        return this.#enum(values as MarkedValue[], hint)
      case 'tuple':
        if (rows.every((row) => row.length === rows[0]!.length))
          return {
            kind,
            items: rows[0]!.map((_, index) =>
              this.typeOf(
                rows.map((row) => row[index]),
                hint,
              ),
            ),
          }
        return this.#typeOfKind('list', values, hint)
      case 'list':
      case 'set':
        return { kind, of: this.typeOf(rows.flat(), singular(hint)) }
      case 'map':
        return this.#map(
          values.flatMap((map) => [...(map as Map<unknown, unknown>)]),
          hint,
        )
      case 'object':
        return this.#object(values as SampleObject[], hint)
      default:
        return UNKNOWN
    }
  }

  /**
   * Integers wider than 64 bits are awkward in any language, so small numbers do not share such a
   * type.
   */
  #integerFor(values: readonly unknown[]): Type {
    const own = integerType(values, this.#declares.includes('unsigned'))
    return (this.#integer.bits ?? Infinity) > 64 && own.bits === 32 ? own : this.#integer
  }

  #function(lambdas: readonly FunctionSample[], hint: string): Type {
    const column = (index: number): unknown[] =>
      lambdas.flatMap(({ parameters }) => parameters[index] ?? [])
    const results = lambdas.flatMap(({ result }) => (result === undefined ? [] : [result]))
    return {
      kind: 'function',
      parameters: lambdas[0]!.parameters.map((_, index) => this.typeOf(column(index), hint)),
      returns: results.length > 0 ? this.typeOf(results, hint) : { kind: 'void' },
    }
  }

  #map(entries: readonly [unknown, unknown][], hint: string): Type {
    const keys = entries.map(([key]) => (key instanceof MarkedValue ? key.value : key))
    const value = this.typeOf(
      entries.map(([, item]) => item),
      singular(hint),
    )
    return {
      kind: 'map',
      key: keys.length > 0 ? this.typeOf(keys, 'key') : { kind: 'string' },
      value,
    }
  }

  #object(objects: readonly SampleObject[], hint: string): Type {
    const filled = objects.filter((object) => Object.keys(object).length > 0)
    const known = this.#recordOf.get(filled[0])
    if (!known && !(this.#declares.includes('records') && looksLikeRecord(objects)))
      return this.#map(objects.flatMap(entriesOf), hint)
    const keysOf = (all: readonly SampleObject[]): string =>
      String([...valuesByKey(all).keys()].sort())
    const same = this.#records.find((record) => keysOf(record.objects) === keysOf(filled))
    const record = known ?? same ?? { name: this.#reserveName(hint), objects: [] }
    if (!this.#records.includes(record)) this.#records.push(record)
    this.#add(record, filled)
    const type: Type = { kind: 'declared', name: record.name }
    return filled.length < objects.length ? { kind: 'option', of: type } : type
  }

  /**
   * A nested object that has only the record's keys gets the same record type, like the nodes of a
   * tree.
   */
  #add(record: RecordSamples, objects: readonly SampleObject[]): void {
    const added = objects.filter((object) => this.#recordOf.get(object) !== record)
    for (const object of added) this.#recordOf.set(object, record)
    record.objects.push(...added)
    const keys = valuesByKey(record.objects)
    for (const values of valuesByKey(added).values()) {
      const inner = values.flatMap((value) => itemsOf(value) ?? [value]).filter(isObject)
      const filled = inner.filter((object) => Object.keys(object).length > 0)
      if (filled.length > 0 && [...valuesByKey(filled).keys()].every((key) => keys.has(key)))
        this.#add(record, filled)
    }
  }

  #enum(symbols: readonly MarkedValue[], hint: string): Type {
    const names = [...new Set(symbols.map(({ value }) => pascal(String(value))))]
    if (!names.every((name) => /^[A-Z]\w*$/.test(name))) return { kind: 'string' }
    const variants = names.map((name) => ({ name }))
    const alike = this.#enums.find(
      (item) =>
        item.variants!.some(({ name }) => names.includes(name)) &&
        !item.variants!.some(({ fields }) => fields),
    )
    if (alike)
      alike.variants!.push(
        ...variants.filter(({ name }) => !alike.variants!.some((item) => item.name === name)),
      )
    else this.#enums.push({ name: this.#reserveName(hint), variants, members: [] })
    return { kind: 'declared', name: (alike ?? this.#enums.at(-1)!).name }
  }

  /** All the mixed values of an exercise, at any depth, share one enum. */
  #union(samples: readonly unknown[], hint: string): Type {
    if (!this.#declares.includes('unions')) return UNKNOWN
    const union = this.#enums.find(({ variants }) => variants!.some(({ fields }) => fields)) ?? {
      name: this.#reserveName(this.#taken.has('Value') ? hint : 'Value'),
      variants: [] as Variant[],
      members: [],
    }
    if (!this.#enums.includes(union)) this.#enums.push(union)
    const type: Type = { kind: 'declared', name: union.name }
    const variantTypes: Record<string, Type | undefined> = {
      null: undefined,
      boolean: { kind: 'boolean' },
      integer: this.#integer,
      float: { kind: 'float' },
      string: { kind: 'string' },
      list: { kind: 'list', of: type },
      object: { kind: 'map', key: { kind: 'string' }, value: type },
    }
    const kinds = new Set(everyValue(expandSamples(samples)).map(plainKindOf))
    const unsupported = [...kinds].find(
      (kind) => !Object.hasOwn(variantTypes, kind) && kind !== 'code',
    )
    if (unsupported !== undefined) {
      throw new TrackgenError(
        `No single type can contain both the ${unsupported} and the other values of ${quote(hint)}.`,
        {
          hint: 'Set its type in "types", or convert the values with "as".',
        },
      )
    }
    union.variants = Object.entries(variantTypes).flatMap(([kind, inner]) => {
      const name = VARIANTS[kind] ?? pascal(kind)
      const isNeeded = kinds.has(kind) || union.variants!.some((item) => item.name === name)
      return isNeeded ? { name, fields: inner && [{ type: inner }] } : []
    })
    return type
  }

  #reserveName(hint: string): string {
    const base =
      pascal(hint)
        .replace(/[^A-Za-z0-9]/g, '')
        .replace(/^\d+|\d+$/g, '') || 'Item'
    let name = this.#taken.has(base) ? `${base}Data` : base
    for (let number = 2; this.#taken.has(name); number++) name = `${base}${number}`
    this.#taken.add(name)
    return name
  }
}

function hasTime(date: unknown): boolean {
  return !(date instanceof MarkedValue) || String(date.value).includes('T')
}

function singular(noun: string): string {
  if (/ies$/.test(noun)) return noun.replace(/ies$/, 'y')
  return /[^s]s$/.test(noun) ? noun.slice(0, -1) : noun
}
