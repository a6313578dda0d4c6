// Reads an exercise's siblings (the track's other practice exercises), to find the files that
// nearly all of them have.

import fs from 'node:fs'
import path from 'node:path'
import { isObject } from '../support/values.ts'
import { readJson } from '../support/files/json.ts'
import { exists, isFolder, relativePath } from '../support/files/paths.ts'
import { exerciseOf } from './exercise.ts'
import {
  commonTemplates,
  fillTemplate,
  slugForms,
  type NameForms,
  type NameTemplate,
} from './name-template.ts'
import { slugsOf, type Track } from './track.ts'
import { git } from './upstream/git.ts'

export interface Sibling {
  slug: string
  folder: string
  /** Its `.meta/config.json`; empty if that is unreadable. */
  config: Record<string, unknown>
  names: NameForms
  /** Its files, relative to its folder, except those that git ignores. */
  files: string[]
}

/**
 * Only three in four, so that one incomplete exercise in a small track does not hide a convention.
 */
const NEARLY_ALL = 0.75

const NOT_SOURCE = ['node_modules', '__pycache__', '.git']

/** How many of `total` exercises must agree for something to be a convention. At least two. */
export function nearlyAll(total: number): number {
  return Math.max(2, Math.ceil(total * NEARLY_ALL))
}

/** The practice exercises that are not deprecated, except `slug`. */
export function activeSlugs(track: Track, slug: string): string[] {
  return slugsOf(track).filter((other) => other !== slug && !exerciseOf(track, other).isDeprecated)
}

export async function readSiblings(root: string, slugs: readonly string[]): Promise<Sibling[]> {
  const parent = path.join(root, 'exercises', 'practice')
  const present = slugs.filter((slug) => isFolder(path.join(parent, slug)))
  const known = present.length > 1 ? await listUnignoredFiles(parent) : []
  return present.map((slug) => {
    const folder = path.join(parent, slug)
    const prefix = `${slug}/`
    const tracked = known.filter((name) => name.startsWith(prefix))
    const names =
      tracked.length > 0 ? tracked.map((name) => name.slice(prefix.length)) : walk(folder)
    const files = names.filter(
      (name) =>
        !name.split('/').some((part) => NOT_SOURCE.includes(part)) &&
        exists(path.join(folder, name)) &&
        !isFolder(path.join(folder, name)),
    )
    return { slug, folder, config: configOf(folder), names: slugForms(slug), files }
  })
}

/**
 * Templates for the file names that nearly all siblings have, among those that `counts` accepts.
 */
export function commonFileNames(
  siblings: readonly Sibling[],
  counts: (name: string, sibling: Sibling) => boolean,
): NameTemplate[] {
  const samples = siblings.map((sibling) => ({
    names: sibling.names,
    texts: sibling.files.filter((name) => counts(name, sibling)),
  }))
  const templates = commonTemplates(samples, nearlyAll(siblings.length))
  // If most slugs are one word, several templates match the same files. Keep only the best one.
  const isRepeat = (template: NameTemplate, index: number): boolean =>
    templates
      .slice(0, index)
      .some((other) =>
        siblings.some(({ names }) => fillTemplate(other, names) === fillTemplate(template, names)),
      )
  return templates.filter((template, index) => !isRepeat(template, index))
}

/** The names that an exercise's config lists in one role. */
export function listedAs({ config }: Sibling, role: string): unknown[] {
  const list = isObject(config.files) ? config.files[role] : undefined
  return Array.isArray(list) ? list : []
}

/** Whether a file is in .meta, .docs, .approaches or .articles, which students do not download. */
export function isMetadataFile(name: string): boolean {
  return /^\.(?:meta|docs|approaches|articles)\//.test(name)
}

async function listUnignoredFiles(folder: string): Promise<string[]> {
  const args = ['ls-files', '--cached', '--others', '--exclude-standard', '-z']
  return (await git(folder, args).catch(() => '')).split('\0')
}

function walk(top: string, folder = top): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name)
      if (NOT_SOURCE.includes(entry.name)) return []
      return entry.isDirectory() ? walk(top, file) : relativePath(top, file)
    })
  } catch {
    // A folder that cannot be read is treated as empty.
    return []
  }
}

function configOf(folder: string): Record<string, unknown> {
  try {
    const text = readJson(path.join(folder, '.meta', 'config.json'))?.text
    const config: unknown = JSON.parse(text ?? '{}')
    return isObject(config) ? config : {}
  } catch {
    // `lint` reports an unreadable config.
    return {}
  }
}
