import type { Json } from '../values.ts'
import { MAX_DEPTH } from './limits.ts'

/** What `JSON.parse` could change: `1.0`, an exponent, a long number, or the order of numeric keys. */
const LOSSY = /\d(?:\.\d*0(?!\d)|[eE][-+]?\d+\s*(?:[,\]}]|$))|[\d.]{16}|"\d+"\s*:|\\u003\d/

/** `JSON.parse` reads all of a text before its depth is known, and a deep one must be refused at once. */
const MAX_LENGTH = 100_000

/**
 * The value of a text that the built-in parser, which is several times faster, reads without loss.
 * In any doubt, or for invalid JSON, it gives `undefined`.
 */
export function parsePlainJson(text: string): Json | undefined {
  if (text.length > MAX_LENGTH || LOSSY.test(text)) return undefined
  let value: Json
  try {
    value = JSON.parse(text) as Json
  } catch {
    return undefined
  }
  // Every key ends like this, so if the value has as many keys, none was written twice.
  return countKeys(value, 0) === (text.match(/"\s*:/g)?.length ?? 0) ? value : undefined
}

/** `NaN` if the value is nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0
  if (depth >= MAX_DEPTH) return NaN
  const items = Array.isArray(value) ? (value as unknown[]) : Object.values(value)
  let keys = Array.isArray(value) ? 0 : items.length
  for (const item of items) keys += countKeys(item, depth + 1)
  return keys
}
