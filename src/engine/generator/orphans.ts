import path from 'node:path'
import { unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { findNearest } from '../../support/suggest.ts'
import { readJson } from '../../support/files/json.ts'
import { isFolder, isInside, listFolder } from '../../support/files/paths.ts'
import { placeAt, readText, type TextFile } from '../../support/files/text.ts'
import type { FileLists } from '../../track/track.ts'
import { hasGenerator } from './locate.ts'

/**
 * Matches the opening marker in any language, because `lint` and `status` work without a target.
 */
const OPENING = /^[ \t]*\S+ --- generated below/m

/**
 * Returns a warning if a suite has markers but no generator, because nothing then keeps it up to
 * date.
 */
export function orphanWarning(root: string, slug: string): Problem | undefined {
  if (hasGenerator(root, slug)) return undefined
  for (const suite of readSuites(path.join(root, 'exercises', 'practice', slug))) {
    const marker = OPENING.exec(suite.text)
    if (!marker) continue
    const similar = findNearest(slug, generatorsWithoutExercise(root))
    const fix = similar
      ? `Rename generators/${similar}.ts to ${slug}.ts`
      : `Restore generators/${slug}.ts`
    return warning(
      'The suite has markers but no generator, so trackgen cannot check that it is up to date.',
      {
        ...placeAt(suite, marker.index),
        exercise: slug,
        hint: `${fix}, or run "trackgen eject ${slug} -u" to maintain the suite by hand.`,
      },
    )
  }
  return undefined
}

/**
 * Reads the test files in the exercise's config, or else every text file directly in its folder.
 */
export function readSuites(folder: string): TextFile[] {
  const config = unlessInvalid(() => readJson(path.join(folder, '.meta', 'config.json')))
  const named: unknown = (config?.value as { files?: FileLists } | null | undefined)?.files?.test
  const names = Array.isArray(named) && named.length > 0 ? named.map(String) : listFolder(folder)
  return names
    .map((name) => path.join(folder, name))
    .filter((file) => isInside(folder, file) && !file.includes('\0') && !isFolder(file))
    .flatMap((file) => unlessInvalid(() => readText(file)) ?? [])
}

function generatorsWithoutExercise(root: string): string[] {
  return listFolder(path.join(root, 'generators'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => path.basename(name, '.ts'))
    .filter((name) => !isFolder(path.join(root, 'exercises', 'practice', name)))
}
