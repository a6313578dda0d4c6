// Compares a case with the types in `accepts`, and describes how it differs.
import { entriesOf, isError, isObject, stringify } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { printPath, type CasePath } from './case-path.ts'
import {
  hasSpelling,
  isRelated,
  kindOf,
  numberKindOf,
  printType,
  type Alternative,
  type CaseType,
  type DataType,
  type RecordField,
} from './data-type.ts'

interface Mismatch {
  text: string
  /** How much of the value matched. Of several alternatives, the closest match is reported. */
  progress: number
}

interface MatchContext {
  item: Case
  /** The printed paths of the values that the case's test does not read. */
  unread: ReadonlySet<string>
}

const MAX_SHOWN = 60
/**
 * Added to `progress` if the input or the expected value matches, so that such a type counts as
 * closer.
 */
const HALF_MATCH_BONUS = 1000

/**
 * Describes how a case differs from these types, as part of a sentence. Returns `undefined` if it
 * matches one. A value in `unread` only matches a type that fixes its value, because the test would
 * be wrong for any other value.
 */
export function describeMismatch(
  item: Case,
  types: readonly CaseType[],
  unread: readonly CasePath[] = [],
): string | undefined {
  if (types.length === 0) return `its property ${quote(item.property)} is new`
  const context = { item, unread: new Set(unread.map(printPath)) }
  const mismatches = types.map(({ input, expected }) => {
    const inInput = mismatchOf(item.input, input, ['input'], context)
    const inExpected = mismatchOf(item.expected, expected, ['expected'], context)
    const mismatch = inInput ?? inExpected
    const bonus = inInput && inExpected ? 0 : HALF_MATCH_BONUS
    return mismatch && { ...mismatch, progress: mismatch.progress + bonus }
  })
  return closestMatch(mismatches)?.text
}

/** The start of a value's JSON, for a message. */
export function excerptOf(value: unknown): string {
  return shorten(stringify(value))
}

function shorten(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text
}

function closestMatch(mismatches: readonly (Mismatch | undefined)[]): Mismatch | undefined {
  return mismatches.reduce(
    (best, next) => best && next && (next.progress > best.progress ? next : best),
  )
}

function mismatchOf(
  value: unknown,
  type: DataType,
  path: CasePath,
  context: MatchContext,
): Mismatch | undefined {
  const results = type.map((alternative) => compare(value, alternative, path, context))
  if (results.includes(true)) return undefined
  const inner = results.filter((result) => typeof result === 'object')
  if (inner.length > 0) return closestMatch(inner)
  const found = isError(value)
    ? `the error ${excerptOf(value.error)}`
    : Array.isArray(value)
      ? `a list of ${count(value.length, 'item')}`
      : excerptOf(value)
  const subject = path.join() === 'expected' ? 'its expected value' : printPath(path)
  return {
    text: `${subject} is ${found}, but only ${shorten(printType(type))} is supported`,
    progress: path.length,
  }
}

/**
 * Returns true if the value matches, false if it has a different type, or else the mismatch inside
 * it.
 */
function compare(
  value: unknown,
  type: Alternative,
  path: CasePath,
  context: MatchContext,
): boolean | Mismatch {
  const all = (
    parts: [string | number, unknown][],
    typeAt: (index: number) => DataType,
  ): true | Mismatch => {
    for (const [index, [key, part]] of parts.entries()) {
      const mismatch = mismatchOf(part, typeAt(index), [...path, key], context)
      if (mismatch) return mismatch
    }
    return true
  }
  const isRead = (): true | Mismatch =>
    context.unread.size === 0 ||
    !context.unread.has(printPath(path)) || {
      text: `its test would not use ${printPath(path)}, which is ${excerptOf(value)}`,
      progress: path.length,
    }
  // An input that has only the key "error" is still an object.
  const isPlainObject = isObject(value) && (!isError(value) || path.join() === 'input')
  switch (type.kind) {
    case 'null':
      return value === null
    case 'literal':
      return kindOf(value) === kindOf(type.value) && String(value) === String(type.value)
    case 'same':
    case 'keys':
    case 'dateIn':
      return isRelated(value, type, context.item)
    case 'error':
      return (
        isError(value) && !(type.message && mismatchOf(value.error, type.message, path, context))
      )
    case 'list':
      if (!Array.isArray(value) || (type.needsItems && value.length === 0)) return false
      return all([...value.entries()], () => type.item)
    case 'tuple':
      if (!Array.isArray(value) || value.length !== type.items.length) return false
      return all([...value.entries()], (index) => type.items[index]!)
    case 'map':
      return isPlainObject && all(entriesOf(value), () => type.value)
    case 'record': {
      if (!isPlainObject) return false
      const present = type.fields.filter(({ key }) => Object.hasOwn(value, key))
      const parts = present.map(({ key }): [string, unknown] => [key, value[key]])
      return keyMismatch(value, type.fields, path) ?? all(parts, (index) => present[index]!.type)
    }
    case 'any':
      return isRead()
    case 'integer':
    case 'bigint':
      return numberKindOf(value) === type.kind && isRead()
    case 'string':
    case 'number':
    case 'boolean':
      return kindOf(value) === type.kind && isRead()
    default:
      return hasSpelling(value, type.kind) && isRead()
  }
}

function keyMismatch(
  value: object,
  fields: readonly RecordField[],
  path: CasePath,
): Mismatch | undefined {
  const added = Object.keys(value).filter((name) => !fields.some(({ key }) => key === name))
  const missing = fields.filter(({ key, isOptional }) => !isOptional && !Object.hasOwn(value, key))
  if (added.length + missing.length === 0) return undefined
  const difference =
    added.length > 0
      ? `has the new key ${quote(added[0]!)}`
      : `does not have the key ${quote(missing[0]!.key)}`
  return {
    text: `${printPath(path)} ${difference}`,
    progress: path.length + 1 / (1 + added.length + missing.length),
  }
}
