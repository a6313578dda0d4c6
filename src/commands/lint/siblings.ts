import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { isAboutExercise, listedAs, readSiblings, usualFiles } from '../../track/siblings.ts'
import { fill } from '../../track/stencil.ts'
import type { Findings } from './findings.ts'

/** Warns about each practice exercise that is missing a file that nearly all the others have. */
export async function checkSiblings(
  findings: Findings,
  root: string,
  slugs: readonly string[],
): Promise<void> {
  const siblings = await readSiblings(root, slugs)
  // Solution and test files may have any name, and other rules check that they exist.
  const usual = usualFiles(
    siblings,
    (name, sibling) =>
      !isAboutExercise(name) &&
      !['solution', 'test', 'example'].some((role) => listedAs(sibling, role).includes(name)),
  )
  for (const { folder, names } of siblings) {
    const missing = usual
      .map((stencil) => fill(stencil, names))
      .filter((name) => !exists(path.join(folder, name)))
    if (missing.length === 0) continue
    const message = `This exercise is missing files that nearly all the others have: ${missing.sort().join(', ')}.`
    findings.add(
      'usual-file',
      { file: folder },
      message,
      'Copy them from another exercise, and adapt them.',
    )
  }
}
