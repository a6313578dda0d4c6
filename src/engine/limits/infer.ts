// Infers the kinds of case that some cases stand for.
import { groupBy } from '../../support/collections.ts'
import { stringify, type Json, type JsonObject } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import {
  isInteger,
  kindOf,
  type Alternative,
  type CaseType,
  type DataType,
  type ValueKind,
} from './data-type.ts'
import type { DataPath } from './match.ts'

/** One part of one case's data. */
export interface DataPart<Value = Json> {
  item: Case
  path: DataPath
  value: Value
  parent?: JsonObject
}

/** How a generator treats the parts at one place in the data. The less it reads, the narrower the type. */
export interface Reading {
  /** The generator declares that it ignores them. */
  isIgnored(part: DataPart): boolean
  /** For one of them, another value would give the same test. */
  missesValue(parts: readonly DataPart[]): boolean
  /** For one of these lists or objects, one more item or key would give the same test. */
  missesAddition(parts: readonly DataPart[]): boolean
  /** If one of these lists were empty, its test would assert nothing. */
  needsItems(parts: readonly DataPart[]): boolean
}

export const READS_ALL: Reading = {
  isIgnored: () => false,
  missesValue: () => false,
  missesAddition: () => false,
  needsItems: () => false,
}

/** An object that can have more keys than this is a map. */
const MAX_FIELDS = 8
/** Lists that are nested deeper than this are a tree, whose depth is data. */
const MAX_NESTED_LISTS = 3

/** The kinds of some cases of one property: one for each set of input keys, or more if need be. */
export function inferCaseTypes(cases: readonly Case[], reading = READS_ALL): CaseType[] {
  const inferOne = (some: readonly Case[]): CaseType => {
    const partsAt = <Key extends 'input' | 'expected'>(key: Key): DataPart<Case[Key]>[] =>
      some.map((item) => ({ item, path: [key], value: item[key] }))
    return {
      input: [recordOf(partsAt('input'), reading, [])],
      expected: typeOf(partsAt('expected'), reading, []),
    }
  }
  return groupBy(cases, ({ input }) => keysOf(input)).flatMap((some) => {
    // The tests of errors often read less of the input, and that must not narrow the others.
    const whole = inferOne(some)
    const sides = groupBy(some, ({ expected }) => kindOf(expected) === 'error')
    return sides.length > 1 && hasLiterals(whole.input) ? sides.map(inferOne) : whole
  })
}

/** `outerKeys` are the keys of each object around the parts. */
function typeOf(parts: readonly DataPart[], reading: Reading, outerKeys: string[][]): DataType {
  if (reading.isIgnored(parts[0]!) && parts[0]!.path.length > 1) return [{ kind: 'any' }]
  const twin = Object.keys(parts[0]!.parent ?? {}).find(
    (key) =>
      key !== parts[0]!.path.at(-1) &&
      parts.every(({ value, parent }) => stringify(value) === stringify(parent![key])) &&
      reading.missesValue(parts) &&
      !reading.missesValue(fieldsAt(parentsOf(parts), key)),
  )
  if (twin !== undefined) return [{ kind: 'same', key: twin }]

  const isLast = (kind: ValueKind): number => ['null', 'error'].indexOf(kind)
  return groupBy(parts, ({ value }) => kindOf(value))
    .sort((a, b) => isLast(kindOf(a[0]!.value)) - isLast(kindOf(b[0]!.value)))
    .flatMap((some): Alternative | Alternative[] => {
      const kind = kindOf(some[0]!.value)
      if (kind === 'null') return { kind }
      if (kind === 'error') return errorOf(some as DataPart<JsonObject>[], reading)
      if (reading.isIgnored(some[0]!)) return inferWithoutReading(some)
      if (kind === 'list') return listsOf(some as DataPart<Json[]>[], reading, outerKeys)
      if (kind === 'object') return objectsOf(some as DataPart<JsonObject>[], reading, outerKeys)
      if (reading.missesValue(some)) return literalsOf(some)
      return { kind: some.every(({ value }) => isInteger(value)) ? 'integer' : kind }
    })
}

/** An ignored `expected` still says whether there is an error, so it cannot be `any`. */
function inferWithoutReading(parts: readonly DataPart[]): DataType {
  return typeOf(parts, READS_ALL, [])
}

function hasLiterals(type: DataType): boolean {
  return type.some((alternative) => {
    if (alternative.kind === 'record')
      return alternative.fields.some(({ type }) => hasLiterals(type))
    if (alternative.kind === 'tuple') return alternative.items.some(hasLiterals)
    return alternative.kind === 'list'
      ? hasLiterals(alternative.item)
      : alternative.kind === 'literal'
  })
}

function literalsOf(parts: readonly DataPart[]): DataType {
  return groupBy(parts, ({ value }) => stringify(value)).map(([first]) => ({
    kind: 'literal',
    value: first!.value,
  }))
}

function errorOf(parts: readonly DataPart<JsonObject>[], reading: Reading): Alternative {
  const messages = fieldsAt(parts, 'error')
  const isOpen = reading.isIgnored(messages[0]!) || !reading.missesValue(messages)
  return { kind: 'error', message: isOpen ? undefined : literalsOf(messages) }
}

function listsOf(parts: DataPart<Json[]>[], reading: Reading, outerKeys: string[][]): DataType {
  const itemAt = ({ item, path, value }: DataPart<Json[]>, index: number): DataPart => ({
    item,
    path: [...path, index],
    value: value[index]!,
  })
  const items = parts.flatMap((part) => part.value.map((_, index) => itemAt(part, index)))
  if (items.length === 0 || reading.missesAddition(parts)) {
    return groupBy(parts, ({ value }) => value.length).map((some) => ({
      kind: 'tuple',
      items: some[0]!.value.map((_, index) =>
        typeOf(
          some.map((part) => itemAt(part, index)),
          reading,
          outerKeys,
        ),
      ),
    }))
  }
  const depth =
    items[0]!.path.length - 1 - items[0]!.path.findLastIndex((key) => typeof key === 'string')
  const isTree = depth >= MAX_NESTED_LISTS && items.some(({ value }) => Array.isArray(value))
  const needsItems = parts.every(({ value }) => value.length > 0) && reading.needsItems(parts)
  const item: DataType = isTree ? [{ kind: 'any' }] : typeOf(items, reading, outerKeys)
  return [{ kind: 'list', item, needsItems }]
}

function objectsOf(
  parts: DataPart<JsonObject>[],
  reading: Reading,
  outerKeys: string[][],
): DataType {
  const variants = groupBy(parts, ({ value }) => keysOf(value))
  // Where the generator takes an object apart, it knows only the sets of keys that it has seen.
  if (reading.missesAddition(parts))
    return variants.map((some) => recordOf(some, reading, outerKeys))

  const keys = allKeysOf(parts)
  const isTree = outerKeys.some(
    (outer) => keys.length > 0 && keys.every((key) => outer.includes(key)),
  )
  if (isTree) return [{ kind: 'any' }]
  const values = keys.flatMap((key) => fieldsAt(parts, key))
  const filled = parts.filter(({ value }) => Object.keys(value).length > 0)
  const hasCommonKey = keys.some((key) => filled.every(({ value }) => Object.hasOwn(value, key)))
  const kinds = new Set(values.map(({ value }) => kindOf(value)).filter((kind) => kind !== 'null'))
  const keysAreData =
    !keys.every(isIdentifier) ||
    (variants.length > 1 && (!hasCommonKey || keys.length > MAX_FIELDS))
  if (!keysAreData || kinds.size !== 1) return [recordOf(parts, reading, outerKeys)]
  const loose = values.map((part) => ({ ...part, parent: undefined }))
  return [{ kind: 'map', value: typeOf(loose, reading, outerKeys) }]
}

function recordOf(
  parts: readonly DataPart<JsonObject>[],
  reading: Reading,
  outerKeys: string[][],
): Alternative {
  const keys = allKeysOf(parts)
  const inside = parts[0]!.path.join() === 'input' ? outerKeys : [...outerKeys, keys]
  const fields = keys.map((key) => {
    const values = fieldsAt(parts, key)
    return { key, type: typeOf(values, reading, inside), isOptional: values.length < parts.length }
  })
  return { kind: 'record', fields }
}

function fieldsAt(parts: readonly DataPart<JsonObject>[], key: string): DataPart[] {
  return parts.flatMap(({ item, path, value }) =>
    Object.hasOwn(value, key)
      ? { item, path: [...path, key], value: value[key]!, parent: value }
      : [],
  )
}

function parentsOf(parts: readonly DataPart[]): DataPart<JsonObject>[] {
  return parts.map(({ item, path, parent }) => ({ item, path: path.slice(0, -1), value: parent! }))
}

function allKeysOf(parts: readonly DataPart<JsonObject>[]): string[] {
  return [...new Set(parts.flatMap(({ value }) => Object.keys(value)))]
}

function keysOf(object: JsonObject): string {
  return JSON.stringify(Object.keys(object).sort())
}
