import { isObject } from '../values.ts'
import type { KeyPath } from './json.ts'
import { MAX_DEPTH } from './limits.ts'

// Enforces the depth limit on TOML. smol-toml limits only nested brackets, but each part of a
// dotted key is a level too.

// The `m` flag would restart the match after each CR or U+2028, which takes quadratic time.
const MANY_DOTS = new RegExp(`(?:^|\\n)(?:[^.\\n]*\\.){${MAX_DEPTH}}`)

/**
 * The offset at which a dotted key has too many parts. Call this before parsing, because such a key
 * is slow to parse.
 */
export function findLongKey(text: string): number | undefined {
  if (!MANY_DOTS.test(text)) return undefined
  let closer = ''
  let dots = 0
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!
    if (closer) {
      if (char === '\\' && closer[0] === '"') at++
      else if (text.startsWith(closer, at)) {
        // A multi-line string may end in quotes of its own.
        while (closer.length === 3 && text[at + 1] === char) at++
        closer = ''
        dots = char === '\n' ? 0 : dots
      }
    } else if (char === '"' || char === "'") {
      closer = text.startsWith(char.repeat(3), at) ? char.repeat(3) : char
      at += closer.length - 1
    } else if (char === '#') closer = '\n'
    else if ('=,\n'.includes(char)) dots = 0
    else if (char === '.' && ++dots >= MAX_DEPTH) return at
  }
  return undefined
}

/** The path of the first table or list that is nested too deeply. */
export function findDeepValue(value: unknown, depth = 0): KeyPath | undefined {
  if (!isObject(value) && !Array.isArray(value)) return undefined
  if (depth >= MAX_DEPTH) return []
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const found = findDeepValue((value as Record<string, unknown>)[key], depth + 1)
    if (found) return [key, ...found]
  }
  return undefined
}
