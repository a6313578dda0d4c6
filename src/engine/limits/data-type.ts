// The kinds of data that a generator accepts, and the notation that its `accepts` writes them in.
import { Float, isError, stringify, type Json } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import { indentText } from '../code/code.ts'
import { printPath, type DataPath } from './data-path.ts'

export const SIMPLE_KINDS = ['any', 'string', 'integer', 'number', 'boolean', 'null'] as const

export type Alternative =
  | { kind: (typeof SIMPLE_KINDS)[number] }
  | { kind: 'literal'; value: Json }
  /** The value of another part of the case. */
  | { kind: 'same'; path: DataPath }
  | { kind: 'error'; message?: DataType }
  | { kind: 'list'; item: DataType; needsItems: boolean }
  | { kind: 'tuple'; items: DataType[] }
  | { kind: 'record'; fields: RecordField[] }
  /** An object whose keys are data. */
  | { kind: 'map'; value: DataType }

/** A value has this type if it matches any of the alternatives. */
export type DataType = Alternative[]

export interface RecordField {
  key: string
  type: DataType
  isOptional: boolean
}

/** One kind of case. */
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

export function isInteger(value: unknown): boolean {
  return typeof value === 'bigint' || Number.isInteger(value)
}

/** The notation of a kind of case. What is longer than `width` is broken into lines. */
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
      return `same(${printPath(type.path)})`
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
