// Step 6 of `adopt`: writes an adopted exercise's files, and removes the templates of the track's
// previous test generator.
import fs from 'node:fs'
import path from 'node:path'
import { TomlEditor } from '../../support/edit/toml.ts'
import { writeChange, type FileChange } from '../../support/files/change.ts'
import { exists, refuseOutside } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { messageOf, toProblem, type Problem } from '../../support/problem.ts'
import { layoutPathOf } from '../../engine/layout/file.ts'
import { missingFlag } from '../../engine/plan/site-checks.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { readSettings, settingsPath } from '../../track/settings.ts'
import { planPin, planPinRecord } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import type { FormattedProposal } from './proposal.ts'
import type { AdoptOutcome } from './outcome.ts'

export async function writeAdoption(
  { track: { root }, target }: Workspace,
  { info, candidate, change, isRefactoring }: FormattedProposal,
  upstream: () => Promise<Upstream>,
): Promise<void> {
  const { exercise, isPinned, data, generatorPath } = info
  const { slug } = exercise
  const changes: FileChange[] = []
  if (!isPinned)
    changes.push(...planPinRecord(root, [slug], await upstream()), planPin(exercise, data))
  if (isRefactoring) changes.push(planRefactoring(root, slug))
  if (candidate.layout !== undefined) {
    const layoutPath = layoutPathOf(generatorPath)
    changes.push({ path: layoutPath, before: readText(layoutPath), after: candidate.layout })
  }
  if (candidate.origin !== 'track')
    changes.push({ path: generatorPath, before: undefined, after: candidate.source })
  const flag = missingFlag(target, exercise.configPath, change.after)
  if (flag) changes.push(flag.change)
  // The suite is written last. Until it has markers, the exercise counts as not adopted, so the
  // next run can finish an interrupted one.
  for (const item of [...changes, change]) await writeChange(root, item)
}

/** Adds an exercise to `verify.refactoring`, which lists the stubs that are meant to pass. */
function planRefactoring(root: string, slug: string): FileChange {
  const path = settingsPath(root)
  const before = readText(path)
  const refactoring = [...new Set([...readSettings(root).verify.refactoring, slug])].sort()
  const editor = new TomlEditor(before ?? { path, text: '', encoding: 'utf-8' })
  editor.put('verify', 'refactoring', refactoring)
  return { path, before, after: editor.text() }
}

/** `generated` counts too, because an earlier run may have been interrupted before this step. */
const HAS_GENERATOR: readonly AdoptOutcome['status'][] = ['adopted', 'fits', 'generated']

/**
 * Lists the old templates in each outcome, and with `update` removes them. Otherwise the track's
 * own check would regenerate the suite from such a template, and report a difference.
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
