// Reads and edits an exercise's Cargo.toml.
import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { parse, stringify, TomlError } from 'smol-toml'
import { writeScratch } from '../../support/files/scratch.ts'
import { readText } from '../../support/files/text.ts'
import { isObject } from '../../support/values.ts'
import { crateNameFor } from './names.ts'

const MANIFEST = 'Cargo.toml'

interface Manifest {
  package?: { name?: unknown }
  lib?: { name?: unknown }
  features?: unknown
  test?: unknown
}

/** A missing or invalid manifest is read as empty, because cargo reports the problem better. */
function readManifest(folder: string): Manifest {
  try {
    return parse(readText(path.join(folder, MANIFEST))?.text ?? '')
  } catch (error) {
    if (error instanceof TomlError) return {}
    throw error
  }
}

/** The name that a suite imports the solution by. It may differ from the slug. */
export function crateName(folder: string, slug: string): string {
  const manifest = readManifest(folder)
  const name = manifest.lib?.name ?? manifest.package?.name
  return typeof name === 'string' && /^[\w-]+$/.test(name)
    ? name.replaceAll('-', '_')
    : crateNameFor(slug)
}

export function hasFeature(folder: string, name: string): boolean {
  const { features } = readManifest(folder)
  return isObject(features) && Object.hasOwn(features, name)
}

/** Whether the manifest has a `[[test]]`, which can be in any folder, or need a feature. */
export function declaresTests(folder: string): boolean {
  return readManifest(folder).test !== undefined
}

/**
 * Gives a copy of an exercise a unique version. Cargo identifies a package by its name and version,
 * not by its folder, and reuses a cached build that is newer than the sources.
 */
export function makeUnique(folder: string): void {
  const manifest = readManifest(folder)
  if (!isObject(manifest.package)) return
  const unique = { ...manifest.package, version: `0.0.0-copy-${randomUUID()}` }
  // An empty workspace stops cargo from using a manifest above the temporary folder.
  const text = stringify({ workspace: {}, ...manifest, package: unique })
  writeScratch(path.join(folder, MANIFEST), text)
}

/** Whether the manifest has a path dependency, whose version `makeUnique` does not change. */
export function hasLocalPackages(folder: string): boolean {
  const search = (value: unknown, isDependency: boolean): boolean =>
    isObject(value) &&
    Object.entries(value).some(
      ([key, item]) =>
        (isDependency && key === 'path') ||
        search(item, isDependency || /dependencies$|^patch$|^replace$/.test(key)),
    )
  return search(readManifest(folder), false)
}
