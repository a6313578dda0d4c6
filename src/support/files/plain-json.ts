import type { Json } from '../values.ts'
import { MAX_DEPTH } from './limits.ts'

/**
 * Matches what `JSON.parse` could change: `1.0`, an exponent, a long number, or the order of
 * numeric keys.
 */
const LOSSY = /\d(?:\.\d*0(?!\d)|[eE][-+]?\d+\s*(?:[,\]}]|$))|[\d.]{16}|"\d+"\s*:|\\u003\d/

/**
 * `JSON.parse` reads a whole text before its depth is known. Longer texts go to the slower parser,
 * which stops as soon as the nesting is too deep.
 */
const MAX_LENGTH = 100_000

/**
 * Parses with `JSON.parse`, which is several times faster than the lossless parser. Returns
 * `undefined` if the text is invalid, or if `JSON.parse` might lose something.
 */
export function parsePlainJson(text: string): Json | undefined {
  if (text.length > MAX_LENGTH || LOSSY.test(text)) return undefined
  let value: Json
  try {
    value = JSON.parse(text) as Json
  } catch {
    return undefined
  }
  // Every key ends in a quote and a colon. If the counts agree, there is no duplicate key.
  return countKeys(value, 0) === (text.match(/"\s*:/g)?.length ?? 0) ? value : undefined
}

/** Counts the keys at every depth. Returns `NaN` if the value is nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0
  if (depth >= MAX_DEPTH) return NaN
  const items = Array.isArray(value) ? (value as unknown[]) : Object.values(value)
  let keys = Array.isArray(value) ? 0 : items.length
  for (const item of items) keys += countKeys(item, depth + 1)
  return keys
}
