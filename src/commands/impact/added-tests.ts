// Finds the added tests of a suite: the tests of cases that the old suite did not cover.
import { isUnchanged } from '../../support/files/change.ts'
import { readText, withLineEnds } from '../../support/files/text.ts'
import { rethrowMachineFault } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { hasMarker } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Case } from '../../track/cases/case.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { oldCoverage } from '../../pairing/old-coverage.ts'
import type { SuiteVersion, SuiteChange } from './suites.ts'

/** What is known about a suite's added tests, which may explain why a solution now fails. */
export interface AddedTests {
  /**
   * The new suite, generated without its added tests, if it has any. A solution that fails this
   * suite is broken by something else. Comparing titles could not show that, because titles may
   * change, and one added test can stop a whole suite from compiling.
   */
  reduced?: SuiteVersion
  /**
   * Whether a test with a new title can be assumed to check something that the old suite did not.
   */
  areNewTitlesAdded: boolean
}

export async function findAddedTests(
  workspace: Workspace,
  change: SuiteChange,
): Promise<AddedTests> {
  const { target } = workspace
  const { exercise, files } = change.now
  const draft = await currentDraft(workspace, change)
  const included = draft?.selection.included ?? []
  const [old, now] = [change.oldText, readText(files.test[0])?.text ?? ''].map((text) =>
    withLineEnds(text.replace(/^\uFEFF/, ''), '\n'),
  ) as [string, string]
  const texts = { old, now, others: change.otherOldTexts }
  const coverage = await oldCoverage(target, files.test[0], texts, included).catch(
    rethrowMachineFault,
  )
  if (!coverage) return { areNewTitlesAdded: false }

  const wasGenerated = hasMarker(old, target.comment)
  const then = readTestsToml(change.before.exercise.testsTomlPath)?.decisions
  const testsToml = readTestsToml(exercise.testsTomlPath)
  const wasIncluded = ({ uuid = '' }: Case): boolean => then?.get(uuid)?.include ?? false
  const listed = included.filter(({ uuid = '' }) => testsToml?.decisions.has(uuid))
  // A hand-written suite may have had no test for some cases that its tests.toml included.
  const isByText = !wasGenerated && coverage.isRead
  const candidates = isByText ? listed : listed.filter((item) => then && !wasIncluded(item))
  const added = candidates.filter(
    (item) =>
      !coverage.mayCover(item) &&
      !earlierVersionsOf(item, draft!.known).some(
        (other) => (wasIncluded(other) && !isByText) || coverage.mayCover(other),
      ),
  )

  // A new title proves nothing if some newly generated tests may cover the same as old tests.
  const hasUncertainTests = wasGenerated
    ? added.length < candidates.length
    : hasMarker(now, target.comment)
  const areNewTitlesAdded = coverage.isKept && !hasUncertainTests
  if (!testsToml || added.length === 0) return { areNewTitlesAdded }
  // The exercise is generated again with these cases excluded. Only removing their tests would keep
  // the helpers and types that they need, and the solution may not compile with those.
  for (const { uuid } of added) testsToml.decisions.set(uuid!, { table: uuid!, include: false })
  const [part] = await planSuites(workspace, [{ exercise, testsToml }])
  const reduced = part?.change && { ...change.now, suite: part.change.after }
  return { reduced, areNewTitlesAdded }
}

/**
 * Returns `undefined` for a stale suite, since generating would change more than the added tests.
 */
async function currentDraft(workspace: Workspace, change: SuiteChange): Promise<Draft | undefined> {
  const { exercise } = change.now
  if (!hasGenerator(workspace.track.root, exercise.slug)) return undefined
  const [whole] = await planSuites(workspace, [{ exercise }])
  return whole?.change && isUnchanged(whole.change) ? whole.draft : undefined
}

/** The other cases that test the same thing: those that it reimplements, or with the same input. */
function earlierVersionsOf(item: Case, known: readonly Case[]): Case[] {
  const callOf = ({ property, input }: Case): string => stringify([property, input])
  const found = new Set([item, ...known.filter((other) => callOf(other) === callOf(item))])
  for (const { reimplements } of found)
    for (const other of known) if (reimplements && other.uuid === reimplements) found.add(other)
  return [...found].filter(({ uuid }) => uuid !== item.uuid)
}
