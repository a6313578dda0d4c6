import { parse, TomlError } from 'smol-toml'
import { TrackgenError, type Place } from '../base/problem.ts'
import { MAX_DEPTH, type DataPath } from './json.ts'
import { placeAt, readText, refuseConflictMarkers, type TextFile } from './text.ts'

export interface TomlFile extends TextFile {
  value: Record<string, unknown>
}

/** Returns `undefined` if there is no such file. */
export function readToml(path: string): TomlFile | undefined {
  const file = readText(path)
  return file && parseToml(file)
}

export function parseToml(file: TextFile): TomlFile {
  try {
    return {
      ...file,
      value: parse(file.text, { maxDepth: MAX_DEPTH, integersAsBigInt: 'asNeeded' }),
    }
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    refuseConflictMarkers(file)
    const { line, column } = error
    const source = file.text.split(/\r?\n/)[line - 1]?.trim() ?? ''
    const reason = error.message.split('\n')[0]!.replace(/^Invalid TOML document: /, '')
    const cause = /redefine/.test(reason) ? `${source.replace(/\s*=.*/, '')} appears twice` : reason
    const hint = 'Mend the file, then run the command again.'
    const details = { file: file.path, line, column, detail: source.slice(0, 200), hint }
    throw new TrackgenError(`Invalid TOML: ${cause}.`, details, error)
  }
}

/** Where a table or key stands, for a message: smol-toml keeps no positions, so this searches. */
export function placeInToml(file: TextFile, path: DataPath): Required<Place> {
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
  return placeAt(file, offset)
}
