import fs from 'node:fs'
import path from 'node:path'
import type { Options } from 'prettier'
import { isObject } from '../../support/values.ts'
import { isInside, listFolder } from '../../support/files/paths.ts'

// A quick search for prettier's configuration. Loading prettier's own search takes longer than
// generating a suite, and it makes twenty file system calls for each folder. Most tracks have one
// plain JSON file, which can simply be read.

export interface NearestConfig {
  /** The nearest folder that may contain a configuration, or else the track's root. */
  folder: string
  /** Set only if it is certain that prettier would find the same options. */
  options?: Options
  /** Whether a folder on the way to the track's root has an `.editorconfig`. */
  editorconfig: boolean
}

/**
 * Matches more names than prettier supports. Prettier's own search handles every file not in
 * `JSON_NAMES`.
 */
const CANDIDATE = /^(?:\.prettierrc|prettier\.config\.|package\.(?:json|yaml)$)/i
const JSON_NAMES = ['.prettierrc', '.prettierrc.json']

export function configFinder(root: string): (folder: string) => NearestConfig {
  const found = new Map<string, NearestConfig>()
  const nearest = (folder: string): NearestConfig => {
    if (!found.has(folder)) found.set(folder, search(folder))
    return found.get(folder)!
  }
  const search = (folder: string): NearestConfig => {
    const entries = listFolder(folder)
    const above = isInside(folder, root)
      ? { folder, options: {}, editorconfig: false }
      : nearest(path.dirname(folder))
    const editorconfig = above.editorconfig || entries.includes('.editorconfig')
    const [name, ...others] = entries.filter(
      (entry) => CANDIDATE.test(entry) && !isPlainManifest(folder, entry),
    )
    if (name === undefined) return { ...above, editorconfig }
    const config = others.length === 0 && JSON_NAMES.includes(name) && readObject(folder, name)
    const isPlain = config && !('overrides' in config) && !('plugins' in config)
    if (!isPlain) return { folder, editorconfig }
    delete config.$schema
    return { folder, options: config, editorconfig }
  }
  return nearest
}

function isPlainManifest(folder: string, name: string): boolean {
  const manifest = name === 'package.json' ? readObject(folder, name) : undefined
  return manifest !== undefined && !('prettier' in manifest)
}

/** Returns `undefined` for an invalid file, so that prettier's own search reports the error. */
function readObject(folder: string, name: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'))
    return isObject(value) ? value : undefined
  } catch {
    return undefined
  }
}
