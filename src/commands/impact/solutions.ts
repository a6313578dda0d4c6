// Finds and reads solutions. Exercism's CLI writes <track>/<slug>/, and its GitHub sync writes
// <track>/<slug>/<iteration>/. So a solution is any folder that contains an exercise's solution
// file, and is named after that exercise or is inside a folder that is.

import fs from 'node:fs'
import path from 'node:path'
import { exists, relativePath } from '../../support/files/paths.ts'
import { MAX_FILE_BYTES } from '../../support/files/limits.ts'
import { toProblem, warning, type Problem } from '../../support/problem.ts'
import type { Target } from '../../engine/target.ts'
import type { SuiteChange } from './suites.ts'

/** A folder that may contain a solution. */
export interface SolutionFolder {
  folder: string
  slug: string
}

/** File contents, by path relative to the exercise's folder. */
export type SolutionFiles = Record<string, Buffer>

/** Finds the folders named after an exercise, and their subfolders. Links are not followed. */
export function findSolutionFolders(
  top: string,
  slugs: ReadonlySet<string>,
): { folders: SolutionFolder[]; problems: Problem[] } {
  const folders: SolutionFolder[] = []
  const problems: Problem[] = []
  const visit = (folder: string, above: string | undefined): void => {
    const slug = slugs.has(path.basename(folder)) ? path.basename(folder) : above
    try {
      const inner = entriesOf(folder).filter((entry) => entry.isDirectory())
      if (slug !== undefined) folders.push({ folder, slug })
      for (const { name } of inner) visit(path.join(folder, name), slug)
    } catch (error) {
      problems.push(
        warning(`This folder was skipped. ${toProblem(error).message}`, { file: folder }),
      )
    }
  }
  visit(
    top,
    top.split(path.sep).findLast((name) => slugs.has(name)),
  )
  return { folders, problems }
}

/** Leaves out the manifest, which does not identify a solution and has no helper files like it. */
export function withoutManifests(names: readonly string[], { skeleton = {} }: Target): string[] {
  return names.filter((name) => !Object.hasOwn(skeleton, name))
}

export function containsSolution(folder: string, names: readonly string[]): boolean {
  return names.some((name) => isSmallFile(path.join(folder, name)))
}

/**
 * Reads the files that a student wrote: the exercise's solution files, and other files with the
 * same extension in their folders or subfolders. A downloaded solution also has old tests and build
 * files, which must not replace the track's.
 */
export function readSolution(
  folder: string,
  { before, now }: SuiteChange,
  target: Target,
): SolutionFiles {
  const nameOf = (file: string): string => relativePath(now.exercise.folder, file)
  const listed = [...before.files.solution, ...now.files.solution].map(nameOf)
  const belongsToTrack = (name: string): boolean =>
    exists(path.join(now.exercise.folder, name)) || Object.hasOwn(before.overlay ?? {}, name)
  const below = (inner: string, extension: string): string[] =>
    entriesOf(path.join(folder, inner)).flatMap((entry) => {
      const name = path.posix.join(inner, entry.name)
      if (!entry.isDirectory()) return path.extname(name) === extension ? name : []
      return containsSolution(path.join(folder, name), listed) ? [] : below(name, extension)
    })

  const own = listed.filter((name) => isSmallFile(path.join(folder, name)))
  const helpers = withoutManifests(own, target)
    .flatMap((name) => below(path.posix.dirname(name), path.extname(name)))
    .filter((name) => !belongsToTrack(name) && isSmallFile(path.join(folder, name)))
  return Object.fromEntries(
    [...new Set([...own, ...helpers])].map((name) => [
      name,
      fs.readFileSync(path.join(folder, name)),
    ]),
  )
}

/** A reason why the runs of a solution may prove nothing. */
export interface Obstacle {
  reason: string
  /** The obstacle does not count if the solution passes the old suite. */
  mayBeHarmless: boolean
}

export function obstacleOf(
  solution: SolutionFiles,
  { before, now }: SuiteChange,
  target: Target,
): Obstacle | undefined {
  const nameOf = (file: string): string => relativePath(now.exercise.folder, file)
  const joined = now.files.test.map(nameOf).find((name) => Object.hasOwn(solution, name))
  if (joined !== undefined)
    return {
      reason: `The solution's ${joined} would replace the track's tests.`,
      mayBeHarmless: false,
    }
  const missing = withoutManifests(before.files.solution.map(nameOf), target).filter(
    (name) => !Object.hasOwn(solution, name),
  )
  if (missing.length === 0) return undefined
  return {
    reason: `The solution is missing ${missing.join(', ')}, and fails the old suite.`,
    mayBeHarmless: true,
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
}

function isSmallFile(file: string): boolean {
  const stats = exists(file) ? fs.lstatSync(file) : undefined
  return stats !== undefined && stats.isFile() && stats.size <= MAX_FILE_BYTES
}
