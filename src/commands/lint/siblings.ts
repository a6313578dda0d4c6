import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { isAboutExercise, listedAs, readSiblings, usualFiles } from '../../track/siblings.ts'
import { fill } from '../../track/stencil.ts'
import type { Findings } from './findings.ts'

/** Warns of each practice exercise that lacks a file which nearly all have. */
export async function checkSiblings(
  findings: Findings,
  root: string,
  slugs: readonly string[],
): Promise<void> {
  const siblings = await readSiblings(root, slugs)
  // An exercise may name its solution and tests as it likes, and other rules look for them.
  const usual = usualFiles(
    siblings,
    (name, sibling) =>
      !isAboutExercise(name) &&
      !['solution', 'test', 'example'].some((role) => listedAs(sibling, role).includes(name)),
  )
  for (const { folder, names } of siblings) {
    const lacking = usual
      .map((stencil) => fill(stencil, names))
      .filter((name) => !exists(path.join(folder, name)))
    if (lacking.length === 0) continue
    const message = `This exercise lacks what nearly all others have: ${lacking.sort().join(', ')}.`
    findings.add(
      'usual-file',
      { file: folder },
      message,
      'Copy it from another exercise, and adapt it.',
    )
  }
}
