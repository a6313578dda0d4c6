import path from 'node:path'
import { packagePath } from '../../support/package.ts'
import { TrackgenError } from '../../support/problem.ts'
import { exists, relativePath } from '../../support/files/paths.ts'

/**
 * The two paths at which a track may keep an exercise's generator. New generators use the first.
 */
export function generatorPaths(root: string, slug: string): [string, string] {
  return [
    path.join(root, 'generators', `${slug}.ts`),
    path.join(root, 'exercises', 'practice', slug, '.meta', 'spec_generator.ts'),
  ]
}

export function hasGenerator(root: string, slug: string): boolean {
  return generatorPaths(root, slug).some(exists)
}

/** The path of an exercise's generator; `undefined` if its suite is hand-written. */
export function findGenerator(root: string, slug: string): string | undefined {
  const [first, second] = generatorPaths(root, slug).filter(exists)
  if (first === undefined || second === undefined) return first
  throw new TrackgenError(`The exercise has a second generator, ${relativePath(root, second)}.`, {
    file: first,
    hint: 'Delete one of the two.',
  })
}

/** The path of the library generator for an exercise, if trackgen has one. */
export function findLibraryGenerator(slug: string): string | undefined {
  const file = packagePath('generators', `${slug}.ts`)
  return exists(file) ? file : undefined
}
