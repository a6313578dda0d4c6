// Finds what is new about a case, compared with some kinds of case.
import { entriesOf, isError, isObject, own, stringify } from '../../support/values.ts'
import { count, isIdentifier, quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import {
  isInteger,
  kindOf,
  printType,
  type Alternative,
  type CaseType,
  type DataType,
  type RecordField,
} from './data-type.ts'

/** The keys and indexes that lead from a case to a part of its data: `['input', 'rows', 0]`. */
export type DataPath = readonly (string | number)[]

interface Mismatch {
  text: string
  /** How far the value matched. Of several alternatives, the one that matched furthest is reported. */
  progress: number
}

const MAX_SHOWN = 60

/** What is new about the case, as a clause; `undefined` if it is of one of these kinds. */
export function noveltyOf(item: Case, types: readonly CaseType[]): string | undefined {
  if (types.length === 0) return `its property ${quote(item.property)} is new`
  const mismatches = types.map(({ input, expected }) => {
    const inInput = mismatchOf(item.input, input, ['input'])
    const inExpected = inInput ? undefined : mismatchOf(item.expected, expected, ['expected'])
    return inInput ?? (inExpected && { ...inExpected, progress: Infinity })
  })
  return furthest(mismatches)?.text
}

export function printPath(path: DataPath): string {
  return path
    .map((key, index) => {
      if (typeof key === 'number' || !isIdentifier(key)) return `[${JSON.stringify(key)}]`
      return index > 0 ? `.${key}` : key
    })
    .join('')
}

/** The start of a value's JSON, for a message. */
export function excerptOf(value: unknown): string {
  return shortened(stringify(value))
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text
}

function furthest(mismatches: readonly (Mismatch | undefined)[]): Mismatch | undefined {
  return mismatches.reduce(
    (best, next) => best && next && (next.progress > best.progress ? next : best),
  )
}

function mismatchOf(
  value: unknown,
  type: DataType,
  path: DataPath,
  parent?: Record<string, unknown>,
): Mismatch | undefined {
  const results = type.map((alternative) => compare(value, alternative, path, parent))
  if (results.includes(true)) return undefined
  const inner = results.filter((result) => typeof result === 'object')
  if (inner.length > 0) return furthest(inner)
  const found = isError(value)
    ? `the error ${excerptOf(value.error)}`
    : Array.isArray(value)
      ? `a list of ${count(value.length, 'item')}`
      : excerptOf(value)
  return {
    text: `${printPath(path)} is ${found} instead of ${shortened(printType(type))}`,
    progress: path.length,
  }
}

/** True if the value matches, false if it is of another kind, or else what is wrong inside it. */
function compare(
  value: unknown,
  type: Alternative,
  path: DataPath,
  parent?: Record<string, unknown>,
): boolean | Mismatch {
  const all = (
    parts: [string | number, unknown][],
    typeAt: (index: number) => DataType,
  ): true | Mismatch => {
    for (const [index, [key, part]] of parts.entries()) {
      const mismatch = mismatchOf(part, typeAt(index), [...path, key])
      if (mismatch) return mismatch
    }
    return true
  }
  const isPlainObject = isObject(value) && !isError(value)
  switch (type.kind) {
    case 'any':
      return true
    case 'integer':
      return isInteger(value)
    case 'literal':
      return kindOf(value) === kindOf(type.value) && String(value) === String(type.value)
    case 'same':
      return stringify(value) === stringify(own(parent, type.key))
    case 'error':
      return isError(value) && !(type.message && mismatchOf(value.error, type.message, path))
    case 'list':
      if (!Array.isArray(value) || (type.needsItems && value.length === 0)) return false
      return all([...value.entries()], () => type.item)
    case 'tuple':
      if (!Array.isArray(value) || value.length !== type.items.length) return false
      return all([...value.entries()], (index) => type.items[index]!)
    case 'map':
      return isPlainObject && all(entriesOf(value), () => type.value)
    case 'record':
      // An input that has only the key "error" is still an object.
      if (!isObject(value) || (!isPlainObject && path.join() !== 'input')) return false
      return recordMismatch(value, type.fields, path) ?? true
    default:
      return kindOf(value) === type.kind
  }
}

function recordMismatch(
  value: Record<string, unknown>,
  fields: readonly RecordField[],
  path: DataPath,
): Mismatch | undefined {
  const present = fields.filter(({ key }) => Object.hasOwn(value, key))
  const added = Object.keys(value).find((name) => !fields.some(({ key }) => key === name))
  const missing = fields.find((field) => !field.isOptional && !present.includes(field))
  if (added !== undefined || missing) {
    const fault = missing ? `lacks the key ${quote(missing.key)}` : ''
    return {
      text: `${printPath(path)} ${added === undefined ? fault : `has the new key ${quote(added)}`}`,
      progress: path.length + present.length / (Object.keys(value).length + fields.length),
    }
  }
  for (const { key, type } of present) {
    const mismatch = mismatchOf(value[key], type, [...path, key], value)
    if (mismatch) return mismatch
  }
  return undefined
}
