// The types of data that a generator accepts, and how they are written in `accepts`.
import { Float, isError, isObject, stringify, type Json } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { indentText } from '../code/code.ts'
import { printPath, valueAt, type CasePath } from './case-path.ts'

/**
 * The spellings of words. They matter if a generator turns a string into a name, which loses its
 * letter case and punctuation.
 */
const SPELLINGS = {
  lowercase: /^[a-z][a-z\d]*(?:[ _-][a-z\d]+)*$/,
  camelCase: /^[a-z][a-zA-Z\d]*$/,
  uppercase: /^[A-Z][A-Z\d]*(?:[ _-][A-Z\d]+)*$/,
  capitalized: /^[A-Z][a-z][a-zA-Z\d]*(?:[ _-][a-zA-Z\d]+)*$/,
}

export type Spelling = keyof typeof SPELLINGS

export const SPELLING_KINDS = Object.keys(SPELLINGS) as Spelling[]

export const SIMPLE_KINDS = [
  'any',
  'string',
  ...SPELLING_KINDS,
  'integer',
  'bigint',
  'number',
  'boolean',
  'null',
] as const

export type Alternative =
  | { kind: (typeof SIMPLE_KINDS)[number] }
  | { kind: 'literal'; value: Json }
  | Relation
  | { kind: 'error'; message?: DataType }
  | { kind: 'list'; item: DataType; needsItems: boolean }
  | { kind: 'tuple'; items: DataType[] }
  | { kind: 'record'; fields: RecordField[] }
  /** An object whose keys are data. */
  | { kind: 'map'; value: DataType }

/** The ways in which a value can be derived from another part of the same case. */
const RELATIONS = {
  same: (value: unknown, other: unknown): boolean => stringify(value) === stringify(other),
  keys: (value: unknown, other: unknown): boolean =>
    Array.isArray(value) &&
    isObject(other) &&
    stringify(value.toSorted()) === stringify(Object.keys(other).sort()),
  dateIn: (value: unknown, other: unknown): boolean => {
    const date = typeof value === 'string' && /^(\d{4})-(\d\d)-\d\d$/.exec(value)
    return (
      !!date && isObject(other) && other.year === Number(date[1]) && other.month === Number(date[2])
    )
  },
}

export const RELATION_KINDS = Object.keys(RELATIONS) as (keyof typeof RELATIONS)[]

export interface Relation {
  kind: keyof typeof RELATIONS
  path: CasePath
}

/** A value has this type if it matches any of the alternatives. */
export type DataType = Alternative[]

export interface RecordField {
  key: string
  type: DataType
  isOptional: boolean
}

/** One entry of `accepts`: the types of a case's input and expected value. */
export interface CaseType {
  input: DataType
  expected: DataType
}

export type ValueKind = 'string' | 'number' | 'boolean' | 'null' | 'list' | 'object' | 'error'

export function kindOf(value: unknown): ValueKind {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'list'
  if (isError(value)) return 'error'
  return (
    value instanceof Float || typeof value === 'bigint' ? 'number' : typeof value
  ) as ValueKind
}

/** The narrowest type of a number. */
export function numberKindOf(value: unknown): 'integer' | 'bigint' | 'number' {
  if (typeof value === 'bigint') return 'bigint'
  return Number.isInteger(value) ? 'integer' : 'number'
}

export function hasSpelling(value: unknown, spelling: Spelling): boolean {
  return typeof value === 'string' && SPELLINGS[spelling].test(value)
}

/** Whether `value` is related in this way to the other part of the case. */
export function isRelated(value: unknown, { kind, path }: Relation, item: Case): boolean {
  return RELATIONS[kind](value, valueAt(item, path))
}

/** Prints an entry of `accepts`, breaking it into lines if it is longer than `width`. */
export function printCaseType({ input, expected }: CaseType, width = Infinity): string {
  const [left, right] = [printType(input, width), printType(expected, width - 3)]
  const fitsLine = left.length + right.length + 4 <= width
  return `${left}${fitsLine || left.includes('\n') ? ' ' : '\n'}-> ${right}`
}

export function printType(type: DataType, width = Infinity): string {
  const parts = type.map((alternative) => printAlternative(alternative, width - 2))
  return parts.join(parts.join(' | ').length <= width ? ' | ' : '\n| ')
}

function printAlternative(type: Alternative, width: number): string {
  const print = (inner: DataType): string => printType(inner, width)
  const enclose = (open: string, parts: string[], close: string): string => {
    const line = `${open}${parts.join(', ')}${close}`
    return line.length <= width && !line.includes('\n')
      ? line
      : `${open.trim()}\n${indentText(parts.join(',\n'), '  ')}\n${close.trim()}`
  }
  switch (type.kind) {
    case 'literal':
      return stringify(type.value)
    case 'same':
    case 'keys':
    case 'dateIn':
      return `${type.kind}(${printPath(type.path)})`
    case 'error':
      return type.message ? enclose('error(', [print(type.message)], ')') : 'error'
    case 'list':
      if (type.needsItems) return enclose('[', [print(type.item), '...'], ']')
      return `${type.item.length > 1 ? enclose('(', [print(type.item)], ')') : print(type.item)}[]`
    case 'tuple':
      return enclose('[', type.items.map(print), ']')
    case 'map':
      return enclose('{ ', [`[key]: ${print(type.value)}`], ' }')
    case 'record': {
      const fields = type.fields.map(
        ({ key, type, isOptional }) => `${printKey(key)}${isOptional ? '?' : ''}: ${print(type)}`,
      )
      return fields.length > 0 ? enclose('{ ', fields, ' }') : '{}'
    }
    default:
      return type.kind
  }
}

function printKey(key: string): string {
  return isIdentifier(key) ? key : JSON.stringify(key)
}
