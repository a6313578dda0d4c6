import fs from 'node:fs'
import path from 'node:path'
import { warning, type Problem } from '../../support/problem.ts'
import { pascal, quote } from '../../support/words.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { isFolder, listFolder, refuseOutside, relativePath } from '../../support/files/paths.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { expandPattern, type Exercise } from '../../track/exercise.ts'
import type { Sibling } from '../../track/siblings.ts'
import { cut } from '../../track/stencil.ts'
import { isProgram } from '../../track/modes.ts'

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
      ? templates.renderExactly(source, data, (value) => JSON.stringify(value))
      : fs.readFileSync(source)
    const mode = isProgram(track.root, source) ? 0o755 : undefined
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

/** A skeleton often starts as a copy of some exercise, whose name every new one would then get. */
export function strayNames(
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
      const mentions = (content: string): boolean => cut(content, sibling.names).length > 1
      if (!mentions(`${path.basename(source)}\n${text}`)) return false
      const alike = theirs.filter(({ folder }) =>
        mentions(fs.readFileSync(path.join(folder, name), 'utf8')),
      )
      // A slug such as "react" or "change" is also a word, which any boilerplate may have.
      if (alike.filter((other) => other !== sibling).length > theirs.length / 2) return false
      const asName = new RegExp(`[-_/"']${sibling.slug}["']`)
      return sibling.slug.includes('-') || alike.includes(sibling) || asName.test(text)
    })
    if (!stray) return []
    return warning(`The skeleton's file holds the name of the exercise ${quote(stray.slug)}.`, {
      file: source,
      hint: `Correct ${name} in the new exercise. In the skeleton, add .eta to the file's name, and write <%~ it.slug %> for the slug.`,
    })
  })
}

function filesBelow(folder: string): string[] {
  return listFolder(folder).flatMap((name) => {
    const entry = path.join(folder, name)
    return isFolder(entry) && !fs.lstatSync(entry).isSymbolicLink() ? filesBelow(entry) : entry
  })
}
