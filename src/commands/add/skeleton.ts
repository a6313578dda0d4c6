import fs from 'node:fs'
import path from 'node:path'
import { warning, type Problem } from '../../support/problem.ts'
import { pascal, quote } from '../../support/words.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { isFolder, listFolder, refuseOutside, relativePath } from '../../support/files/paths.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { expandPattern, type Exercise } from '../../track/exercise.ts'
import type { Sibling } from '../../track/siblings.ts'
import { toTemplate } from '../../track/name-template.ts'
import { isExecutableFile } from '../../track/modes.ts'

export const SKELETON = 'templates/skeleton'

/** The `it` of a skeleton's `.eta` files. */
export interface SkeletonData {
  slug: string
  title: string
  /** The slug in PascalCase. */
  className: string
  blurb: string
}

/** A file of the skeleton, ready to be written in the exercise. */
export interface SkeletonFile extends NewFile {
  source: string
}

/**
 * Reads the files that the track gives every new exercise. Their names may have placeholders, and
 * `.eta` files are rendered.
 */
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
      ? templates.renderExactly(source, data, (value) => JSON.stringify(value))
      : fs.readFileSync(source)
    const mode = isExecutableFile(track.root, source) ? 0o755 : undefined
    return { source, path: path.join(folder, name.replace(/\.eta$/, '')), content, mode }
  })
}

/** The files that the target gives every exercise, such as its build file. */
export function targetSkeleton(
  { target, templates }: Workspace,
  { slug, title, folder }: Exercise,
  blurb: string,
): NewFile[] {
  const data: SkeletonData = { slug, title, className: pascal(slug), blurb }
  return Object.entries(target.skeleton ?? {}).map(([name, template]) => ({
    path: path.join(folder, expandPattern(name, slug)),
    content: templates.renderExactly(template, data, (value) => JSON.stringify(value)),
  }))
}

/**
 * Warns about skeleton files that name an exercise. A skeleton often starts as a copy of one
 * exercise, and every new exercise would then get that name.
 */
export function strayNameWarnings(
  skeleton: readonly SkeletonFile[],
  siblings: readonly Sibling[],
  exercise: Exercise,
): Problem[] {
  return skeleton.flatMap(({ source, path: file }) => {
    const name = relativePath(exercise.folder, file)
    const text = fs.readFileSync(source, 'utf8')
    if (text.includes('\0')) return []
    const theirs = siblings.filter(({ files }) => files.includes(name))
    const stray = siblings.find((sibling) => {
      const mentions = (content: string): boolean => toTemplate(content, sibling.names).length > 1
      if (!mentions(`${path.basename(source)}\n${text}`)) return false
      const alike = theirs.filter(({ folder }) =>
        mentions(fs.readFileSync(path.join(folder, name), 'utf8')),
      )
      // A slug such as "react" or "change" is also an ordinary word, which any boilerplate may
      // contain.
      if (alike.filter((other) => other !== sibling).length > theirs.length / 2) return false
      const asName = new RegExp(`[-_/"']${sibling.slug}["']`)
      return sibling.slug.includes('-') || alike.includes(sibling) || asName.test(text)
    })
    if (!stray) return []
    return warning(`This skeleton file contains the name of the exercise ${quote(stray.slug)}.`, {
      file: source,
      hint: `Fix ${name} in the new exercise. In the skeleton, add .eta to the file's name, and write <%~ it.slug %> for the slug.`,
    })
  })
}

function filesBelow(folder: string): string[] {
  return listFolder(folder).flatMap((name) => {
    const entry = path.join(folder, name)
    return isFolder(entry) && !fs.lstatSync(entry).isSymbolicLink() ? filesBelow(entry) : entry
  })
}
