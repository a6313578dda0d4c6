// Infers the entries of `accepts` from a list of cases.
import { groupBy } from '../../support/collections.ts'
import { stringify, type Json, type JsonObject } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { leavesOf } from '../code/marked-value.ts'
import {
  hasSpelling,
  isRelated,
  kindOf,
  numberKindOf,
  RELATION_KINDS,
  SPELLING_KINDS,
  type Alternative,
  type CaseType,
  type DataType,
  type Relation,
  type ValueKind,
} from './data-type.ts'
import { isCollection, partAt, partsOf, type DataPart, type CasePath } from './case-path.ts'

/**
 * Tells which changes to the data at one path a generator would not notice. The less a generator
 * notices, the narrower the inferred type must be.
 */
export interface BlindSpots {
  /** True if the generator lists this part in `ignore`. */
  isIgnored(part: DataPart): boolean
  /** True if changing one of these values would not change its test. */
  missesValue(parts: readonly DataPart[]): boolean
  /**
   * True if changing the letter case or punctuation of one of these strings would not change its
   * test.
   */
  missesSpelling(parts: readonly DataPart<string>[]): boolean
  /** True if adding an item or a key to one of these lists or objects would not change its test. */
  missesAddition(parts: readonly DataPart[]): boolean
  /** True if the test would assert nothing when one of these lists is empty. */
  needsItems(parts: readonly DataPart[]): boolean
}

const NO_BLIND_SPOTS: BlindSpots = {
  isIgnored: () => false,
  missesValue: () => false,
  missesSpelling: () => false,
  missesAddition: () => false,
  needsItems: () => false,
}

/** An object that can have more keys than this is a map. */
const MAX_FIELDS = 8
/** Lists that are nested deeper than this are treated as a tree of any depth. */
const MAX_NESTED_LISTS = 3

/** Infers the types of the cases of one property. Each set of input keys gets its own type. */
export function inferCaseTypes(cases: readonly Case[], blindSpots = NO_BLIND_SPOTS): CaseType[] {
  return groupBy(cases, ({ input }) => keysOf(input)).map((some) => {
    const partsAt = <Key extends 'input' | 'expected'>(key: Key): DataPart<Case[Key]>[] =>
      some.map((item) => ({ item, path: [key], value: item[key] }))
    return {
      input: [recordOf(partsAt('input'), blindSpots, [])],
      expected: typeOf(partsAt('expected'), blindSpots, []),
    }
  })
}

/**
 * For values that the tests do not use: finds how they are derived, in every case, from data that
 * the tests do use.
 */
export function relationOf(
  parts: readonly DataPart[],
  blindSpots: BlindSpots,
): Relation | undefined {
  const [{ item, path: own }] = parts as [DataPart]
  const isPlain = (path: CasePath): boolean =>
    path.every((key) => typeof key === 'string' && isIdentifier(key))
  if (!isPlain(own) || leavesOf(parts.map(({ value }) => value)).length === 0) return undefined
  // A scalar that never varies can equal another value by chance, so then their keys must match
  // too.
  const varies = new Set(parts.map(({ value }) => stringify(value))).size > 1
  return partsOf(item)
    .map(({ path }) => path)
    .filter(
      (path) =>
        isPlain(path) &&
        path.join() !== own.join() &&
        (varies || isCollection(parts[0]!.value) || path.at(-1) === own.at(-1)),
    )
    .flatMap((path) => RELATION_KINDS.map((kind) => ({ kind, path })))
    .find(
      (relation) =>
        parts.every((part) => isRelated(part.value, relation, part.item)) &&
        blindSpots.missesValue(parts) &&
        !blindSpots.missesValue(parts.map(({ item }) => partAt(item, relation.path))),
    )
}

/**
 * Whether the keys of these objects are data, like the words of a word count, rather than field
 * names.
 */
export function keysAreData(objects: readonly object[]): boolean {
  const filled = objects.filter((object) => Object.keys(object).length > 0)
  const keys = [...new Set(filled.flatMap(Object.keys))]
  const kinds = new Set(
    filled
      .flatMap(Object.values)
      .filter((value) => value !== null)
      .map(kindOf),
  )
  const hasCommonKey = keys.some((key) => filled.every((object) => Object.hasOwn(object, key)))
  const varies = new Set(filled.map(keysOf)).size > 1 && (!hasCommonKey || keys.length > MAX_FIELDS)
  return kinds.size === 1 && (varies || !keys.every(isIdentifier))
}

/** `outerKeys` has the keys of each enclosing object, which are used to detect recursive data. */
function typeOf(
  parts: readonly DataPart[],
  blindSpots: BlindSpots,
  outerKeys: string[][],
): DataType {
  if (blindSpots.isIgnored(parts[0]!) && parts[0]!.path.length > 1) return [{ kind: 'any' }]
  const relation = relationOf(parts, blindSpots)
  if (relation) return [relation]

  const isLast = (kind: ValueKind): number => ['null', 'error'].indexOf(kind)
  return groupBy(parts, ({ value }) => kindOf(value))
    .sort((a, b) => isLast(kindOf(a[0]!.value)) - isLast(kindOf(b[0]!.value)))
    .flatMap((some): Alternative | Alternative[] => {
      const kind = kindOf(some[0]!.value)
      if (kind === 'null') return { kind }
      if (kind === 'error') return errorOf(some as DataPart<JsonObject>[], blindSpots)
      // An ignored `expected` still decides whether the test expects an error, so its type is not
      // `any`.
      if (blindSpots.isIgnored(some[0]!)) return typeOf(some, NO_BLIND_SPOTS, [])
      if (kind === 'list') return listsOf(some as DataPart<Json[]>[], blindSpots, outerKeys)
      if (kind === 'object') return objectsOf(some as DataPart<JsonObject>[], blindSpots, outerKeys)
      if (blindSpots.missesValue(some)) return literalsOf(some)
      if (kind === 'string') return textsOf(some as DataPart<string>[], blindSpots)
      if (kind === 'boolean') return { kind }
      const kinds = new Set(some.map(({ value }) => numberKindOf(value)))
      return kinds.has('number') ? { kind } : [...kinds].map((narrower) => ({ kind: narrower }))
    })
}

/**
 * If the generator loses part of a string's spelling, only that spelling is accepted: "-pi" and
 * "PI" must not get the test for "pi".
 */
function textsOf(parts: readonly DataPart<string>[], blindSpots: BlindSpots): DataType {
  const common = SPELLING_KINDS.find((kind) => parts.every(({ value }) => hasSpelling(value, kind)))
  const spellings = parts.map(
    ({ value }) => common ?? SPELLING_KINDS.find((kind) => hasSpelling(value, kind)),
  )
  return spellings.every((kind) => kind !== undefined) && blindSpots.missesSpelling(parts)
    ? [...new Set(spellings)].map((kind) => ({ kind }))
    : [{ kind: 'string' }]
}

function literalsOf(parts: readonly DataPart[]): DataType {
  return groupBy(parts, ({ value }) => stringify(value)).map(([first]) => ({
    kind: 'literal',
    value: first!.value,
  }))
}

function errorOf(parts: readonly DataPart<JsonObject>[], blindSpots: BlindSpots): Alternative {
  const messages = fieldsAt(parts, 'error')
  const isOpen = blindSpots.isIgnored(messages[0]!) || !blindSpots.missesValue(messages)
  return { kind: 'error', message: isOpen ? undefined : literalsOf(messages) }
}

function listsOf(
  parts: DataPart<Json[]>[],
  blindSpots: BlindSpots,
  outerKeys: string[][],
): DataType {
  const itemAt = ({ item, path, value }: DataPart<Json[]>, index: number): DataPart => ({
    item,
    path: [...path, index],
    value: value[index]!,
  })
  const items = parts.flatMap((part) => part.value.map((_, index) => itemAt(part, index)))
  if (items.length === 0 || blindSpots.missesAddition(parts)) {
    return groupBy(parts, ({ value }) => value.length).map((some) => ({
      kind: 'tuple',
      items: some[0]!.value.map((_, index) =>
        typeOf(
          some.map((part) => itemAt(part, index)),
          blindSpots,
          outerKeys,
        ),
      ),
    }))
  }
  const depth =
    items[0]!.path.length - 1 - items[0]!.path.findLastIndex((key) => typeof key === 'string')
  const isTree = depth >= MAX_NESTED_LISTS && items.some(({ value }) => Array.isArray(value))
  const needsItems = parts.every(({ value }) => value.length > 0) && blindSpots.needsItems(parts)
  const item: DataType = isTree ? [{ kind: 'any' }] : typeOf(items, blindSpots, outerKeys)
  return [{ kind: 'list', item, needsItems }]
}

function objectsOf(
  parts: DataPart<JsonObject>[],
  blindSpots: BlindSpots,
  outerKeys: string[][],
): DataType {
  const variants = groupBy(parts, ({ value }) => keysOf(value))
  // A generator that reads an object's keys one by one is only right for the sets of keys seen so
  // far.
  if (blindSpots.missesAddition(parts))
    return variants.map((some) => recordOf(some, blindSpots, outerKeys))

  const keys = allKeysOf(parts)
  const isTree = outerKeys.some(
    (outer) => keys.length > 0 && keys.every((key) => outer.includes(key)),
  )
  if (isTree) return [{ kind: 'any' }]
  if (!keysAreData(parts.map(({ value }) => value))) return [recordOf(parts, blindSpots, outerKeys)]
  const values = keys.flatMap((key) => fieldsAt(parts, key))
  return [{ kind: 'map', value: typeOf(values, blindSpots, outerKeys) }]
}

function recordOf(
  parts: readonly DataPart<JsonObject>[],
  blindSpots: BlindSpots,
  outerKeys: string[][],
): Alternative {
  const keys = allKeysOf(parts)
  const inside = parts[0]!.path.join() === 'input' ? outerKeys : [...outerKeys, keys]
  const fields = keys.map((key) => {
    const values = fieldsAt(parts, key)
    return {
      key,
      type: typeOf(values, blindSpots, inside),
      isOptional: values.length < parts.length,
    }
  })
  return { kind: 'record', fields }
}

function fieldsAt(parts: readonly DataPart<JsonObject>[], key: string): DataPart[] {
  return parts.flatMap(({ item, path, value }) =>
    Object.hasOwn(value, key) ? { item, path: [...path, key], value: value[key]! } : [],
  )
}

function allKeysOf(parts: readonly DataPart<JsonObject>[]): string[] {
  return [...new Set(parts.flatMap(({ value }) => Object.keys(value)))]
}

function keysOf(object: object): string {
  return JSON.stringify(Object.keys(object).sort())
}
