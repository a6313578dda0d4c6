import fs from 'node:fs'
import path from 'node:path'
import { pascal } from '../../support/words.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { isFolder, listFolder, refuseOutside, relativePath } from '../../support/files/paths.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { exerciseOf, expandPattern, type Exercise } from '../../track/exercise.ts'
import { slugsOf, type Track } from '../../track/track.ts'

export const SKELETON = 'templates/skeleton'

/** What the `.eta` files of a skeleton get as `it`. */
export interface SkeletonData {
  slug: string
  title: string
  /** The slug in PascalCase. */
  className: string
  blurb: string
}

/** A file of the skeleton, as it is to be written in the exercise. */
export interface SkeletonFile extends NewFile {
  source: string
}

/** The track's per-exercise boilerplate. Names may have placeholders, and `.eta` files are rendered. */
export function readSkeleton(
  { track, templates }: Workspace,
  { slug, title, folder }: Exercise,
  blurb: string,
): SkeletonFile[] {
  const skeleton = path.join(track.root, SKELETON)
  const data: SkeletonData = { slug, title, className: pascal(slug), blurb }
  return filesBelow(skeleton).map((source) => {
    refuseOutside(track.root, source)
    const name = expandPattern(relativePath(skeleton, source), slug)
    const content = name.endsWith('.eta')
      ? templates.render(source, data, (value) => JSON.stringify(value))
      : fs.readFileSync(source)
    const mode = fs.statSync(source).mode & 0o100 ? 0o755 : undefined
    return { source, path: path.join(folder, name.replace(/\.eta$/, '')), content, mode }
  })
}

/** The names that every other exercise's folder has, and that are not among `made`. */
export function boilerplateLacking(
  track: Track,
  { slug, folder }: Exercise,
  made: readonly string[],
): string[] {
  const others = slugsOf(track)
    .map((other) => exerciseOf(track, other))
    .filter((other) => other.slug !== slug && !other.isDeprecated)
    .map((other) => listFolder(other.folder))
  if (others.length < 3) return []
  const has = new Set([
    ...made.map((file) => relativePath(folder, file).split('/')[0]),
    'node_modules',
  ])
  return others[0]!.filter(
    (name) => !has.has(name) && others.every((names) => names.includes(name)),
  )
}

function filesBelow(folder: string): string[] {
  return listFolder(folder).flatMap((name) => {
    const entry = path.join(folder, name)
    return isFolder(entry) && !fs.lstatSync(entry).isSymbolicLink() ? filesBelow(entry) : entry
  })
}
