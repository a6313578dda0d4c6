// What trackgen needs of an exercise's Cargo.toml.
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

/** A manifest that is missing or broken says nothing here: cargo explains it best. */
function readManifest(folder: string): Manifest {
  try {
    return parse(readText(path.join(folder, MANIFEST))?.text ?? '')
  } catch (error) {
    if (error instanceof TomlError) return {}
    throw error
  }
}

/** The name by which a suite knows the solution. It need not be the slug. */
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

/** Whether it has a `[[test]]`, which may lie anywhere, or need a feature. */
export function declaresTests(folder: string): boolean {
  return readManifest(folder).test !== undefined
}

/**
 * Cargo knows a package by its name and version, not by its folder, and takes a cached build for
 * current if it is newer than the sources. So each copy gets a version that no other has.
 */
export function makeUnique(folder: string): void {
  const manifest = readManifest(folder)
  if (!isObject(manifest.package)) return
  const unique = { ...manifest.package, version: `0.0.0-copy-${randomUUID()}` }
  // As its own workspace, it is not claimed by a manifest above the temporary folder.
  const text = stringify({ workspace: {}, ...manifest, package: unique })
  writeScratch(path.join(folder, MANIFEST), text)
}

/** Whether it depends on a package in a folder, which `makeUnique` does not reach. */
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
