import { isUnchanged } from '../../support/files/change.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { hasMarker } from '../../engine/markers.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Case } from '../../track/cases/case.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { casesLacking } from '../../pairing/gained.ts'
import type { Suite, SuiteChange } from './suites.ts'

/**
 * Today's suite, generated without the cases that the old one lacked. A solution that fails it is
 * broken by something else than a gained case. Titles could not show that, since they may change,
 * and since one gained case can keep a whole suite from compiling.
 */
export async function withoutGained(
  workspace: Workspace,
  change: SuiteChange,
): Promise<Suite | undefined> {
  const { exercise } = change.now
  if (!hasGenerator(workspace.track.root, exercise.slug)) return undefined
  const [whole] = await planSuites(workspace, [{ exercise }])
  // Of a stale suite, generating would take away more than the gained cases.
  if (!whole?.draft || !whole.change || !isUnchanged(whole.change)) return undefined

  const { target } = workspace
  const { included } = whole.draft.selection
  const texts = { old: change.oldText, now: whole.change.after }
  // A hand-written suite may have lacked cases that its tests.toml included. In doubt it lacked none.
  const lacking = hasMarker(change.oldText, target.comment)
    ? []
    : await casesLacking(target, whole.change.path, texts, included).catch(() => [])
  const gained = [...gainedCases(change, included), ...lacking]
  const uuids = gained.flatMap(({ uuid }) => uuid ?? [])
  if (uuids.length === 0) return undefined
  const testsToml = readTestsToml(exercise.testsTomlPath)!
  for (const uuid of uuids) testsToml.decisions.set(uuid, { table: uuid, include: false })
  const [part] = await planSuites(workspace, [{ exercise, testsToml }])
  return part?.change && { ...change.now, suite: part.change.after }
}

function gainedCases({ before, now }: SuiteChange, included: readonly Case[]): Case[] {
  const then = readTestsToml(before.exercise.testsTomlPath)?.decisions
  const listed = readTestsToml(now.exercise.testsTomlPath)!.decisions
  if (!then) return []
  return included.filter(({ uuid = '' }) => listed.has(uuid) && !then.get(uuid)?.include)
}
