import { parse, TomlError } from 'smol-toml'
import type { Place } from '../problem.ts'
import type { KeyPath } from './json.ts'
import { MAX_DEPTH, TOO_DEEP } from './limits.ts'
import { refuseSyntax } from './syntax-error.ts'
import { placeAt, readText, type TextFile } from './text.ts'
import { findDeepValue, findLongKey } from './toml-depth.ts'

export interface TomlFile extends TextFile {
  value: Record<string, unknown>
}

/** Returns `undefined` if there is no such file. */
export function readToml(path: string): TomlFile | undefined {
  const file = readText(path)
  return file && parseToml(file)
}

export function parseToml(file: TextFile): TomlFile {
  // smol-toml would ignore a second byte-order mark, but other TOML parsers reject it.
  if (file.text.startsWith('\uFEFF')) refuseSyntax('TOML', file, 0, 'unexpected text')
  const longKey = findLongKey(file.text)
  if (longKey !== undefined) refuseSyntax('TOML', file, longKey, TOO_DEEP)
  const value = parseValue(file)
  const deep = findDeepValue(value)
  if (deep) refuseSyntax('TOML', file, offsetOf(file, deep), TOO_DEEP)
  return { ...file, value }
}

function parseValue(file: TextFile): TomlFile['value'] {
  try {
    return parse(file.text, { maxDepth: MAX_DEPTH, integersAsBigInt: 'asNeeded' })
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const lines = file.text.split('\n', error.line)
    const offset = lines
      .slice(0, -1)
      .reduce((sum, { length }) => sum + length + 1, error.column - 1)
    const source = lines.at(-1)!.split('\r')[0]!.trim().slice(0, 200)
    const reason = error.message
      .split('\n')[0]!
      .replace(/^Invalid TOML document: /, '')
      .replace(/.*redefine.*/, () => `${source.replace(/\s*=.*/, '')} appears twice`)
      .replace(/.*excessively nested.*/, TOO_DEEP)
    return refuseSyntax('TOML', file, offset, reason, source)
  }
}

/**
 * The location of a table or key, for a message. smol-toml keeps no positions, so this searches the
 * text.
 */
export function placeInToml(file: TextFile, path: KeyPath): Required<Place> {
  return placeAt(file, offsetOf(file, path))
}

function offsetOf(file: TextFile, path: KeyPath): number {
  let offset = 0
  for (const key of path) {
    if (typeof key !== 'string') continue
    const name = key.replace(
      /[^\w-]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    const pattern = new RegExp(
      `(?<=^[ \\t]*|[{,.][ \\t]*)(?:\\[+[ \\t]*)?["']?${name}["']?[ \\t]*[=.\\]]`,
      'gm',
    )
    pattern.lastIndex = offset
    offset = pattern.exec(file.text)?.index ?? offset
  }
  return offset
}
