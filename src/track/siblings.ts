// What nearly all practice exercises of a track have, beside their own stub, suite and example.

import fs from 'node:fs'
import path from 'node:path'
import { isObject } from '../support/values.ts'
import { readJson } from '../support/files/json.ts'
import { exists, isFolder, relativePath } from '../support/files/paths.ts'
import { exerciseOf } from './exercise.ts'
import { commonStencils, fill, slugForms, type Names, type Stencil } from './stencil.ts'
import { slugsOf, type Track } from './track.ts'
import { git } from './upstream/git.ts'

export interface Sibling {
  slug: string
  folder: string
  /** Its `.meta/config.json`; empty if that is unreadable. */
  config: Record<string, unknown>
  names: Names
  /** Its files, as paths from its folder, but for those that git ignores. */
  files: string[]
}

/** Three of four, so that in a young track one incomplete exercise does not hide a habit. */
const NEARLY_ALL = 0.75

const NOT_SOURCE = ['node_modules', '__pycache__', '.git']

/** How many of `total` exercises make a habit. It takes two to show one. */
export function nearlyAll(total: number): number {
  return Math.max(2, Math.ceil(total * NEARLY_ALL))
}

/** The practice exercises beside `slug` that are not deprecated. */
export function activeSlugs(track: Track, slug: string): string[] {
  return slugsOf(track).filter((other) => other !== slug && !exerciseOf(track, other).isDeprecated)
}

export async function readSiblings(root: string, slugs: readonly string[]): Promise<Sibling[]> {
  const parent = path.join(root, 'exercises', 'practice')
  const present = slugs.filter((slug) => isFolder(path.join(parent, slug)))
  const known = present.length > 1 ? await knownToGit(parent) : []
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

/** The names of the files that nearly all have, among those that `counts` accepts. */
export function usualFiles(
  siblings: readonly Sibling[],
  counts: (name: string, sibling: Sibling) => boolean,
): Stencil[] {
  const samples = siblings.map((sibling) => ({
    names: sibling.names,
    texts: sibling.files.filter((name) => counts(name, sibling)),
  }))
  const stencils = commonStencils(samples, nearlyAll(siblings.length))
  // Where most slugs are one word, several forms fit the same files. The best of them stays.
  const isRepeat = (stencil: Stencil, index: number): boolean =>
    stencils
      .slice(0, index)
      .some((other) => siblings.some(({ names }) => fill(other, names) === fill(stencil, names)))
  return stencils.filter((stencil, index) => !isRepeat(stencil, index))
}

/** The names that an exercise's config lists in one role. */
export function listedAs({ config }: Sibling, role: string): unknown[] {
  const list = isObject(config.files) ? config.files[role] : undefined
  return Array.isArray(list) ? list : []
}

/** Whether a file lies in one of the folders that are about an exercise, and that students do not get. */
export function isAboutExercise(name: string): boolean {
  return /^\.(?:meta|docs|approaches|articles)\//.test(name)
}

async function knownToGit(folder: string): Promise<string[]> {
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
    // A folder that cannot be read shows no habit.
    return []
  }
}

function configOf(folder: string): Record<string, unknown> {
  try {
    const text = readJson(path.join(folder, '.meta', 'config.json'))?.text
    const config: unknown = JSON.parse(text ?? '{}')
    return isObject(config) ? config : {}
  } catch {
    // `lint` reports it.
    return {}
  }
}
