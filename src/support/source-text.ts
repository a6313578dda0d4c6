// Prints data as TypeScript, for the generators that trackgen writes.
import { entriesOf, isObject } from './values.ts'
import { isIdentifier } from './words.ts'

export function printValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printValue).join(', ')}]`
  if (!isObject(value)) return typeof value === 'string' ? printString(value) : String(value)
  const fields = entriesOf(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${printKey(key)}: ${printValue(item)}`)
  return `{ ${fields.join(', ')} }`
}

export function printKey(key: string): string {
  if (key === '__proto__') return `[${printString(key)}]`
  return isIdentifier(key) ? key : printString(key)
}

function printString(text: string): string {
  const double = JSON.stringify(text)
  return text.includes("'") ? double : `'${double.slice(1, -1).replaceAll('\\"', '"')}'`
}

/** Escapes text for use inside a template literal. */
export function escapeTemplate(text: string): string {
  return text.replace(/[\\`]|\$(?=\{)/g, '\\$&').replaceAll('\r', '\\r')
}

/** Escapes text for use in a regular expression, with or without the flag `u`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}
