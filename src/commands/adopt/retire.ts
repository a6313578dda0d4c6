import fs from 'node:fs'
import path from 'node:path'
import { exists, refuseOutside } from '../../support/files/paths.ts'
import { messageOf, toProblem, type Problem } from '../../support/problem.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { exerciseOf } from '../../track/exercise.ts'
import type { AdoptOutcome } from './outcome.ts'

/** An exercise that is generated already counts too: a run may have been cut short before this step. */
const HAS_GENERATOR: readonly AdoptOutcome['status'][] = ['adopted', 'fits', 'generated']

/**
 * Lists in each outcome the templates of the track's former generator, and with `update` removes
 * them. The track's own check would regenerate the suite from one, and find that it differs.
 */
export function retireTemplates(
  { track, target }: Workspace,
  outcomes: readonly AdoptOutcome[],
  update = false,
): Problem[] {
  const problems: Problem[] = []
  for (const outcome of outcomes.filter(({ status }) => HAS_GENERATOR.includes(status))) {
    const { folder } = exerciseOf(track, outcome.slug)
    for (const file of (target.oldTemplates ?? []).map((name) => path.join(folder, name))) {
      if (!exists(file)) continue
      try {
        refuseOutside(track.root, path.dirname(file))
        if (update) fs.rmSync(file)
        outcome.retired = [...(outcome.retired ?? []), { file }]
      } catch (error) {
        const message = `Cannot remove the old template: ${messageOf(error)}`
        problems.push(toProblem(message, { file, hint: 'Remove it yourself.' }))
      }
    }
  }
  return problems
}
