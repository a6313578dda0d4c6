// The last step of an update: writes the suites from the new pinned data and tests.toml files.
import { isUnchanged } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { toProblem, type Problem } from '../../support/problem.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { planSuites, type PlannedSuite } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { writeOrCheckSuite } from '../generate/generate.ts'
import { trackWarnings } from '../track-warnings.ts'
import { checkNamesInStub } from '../verify/stub.ts'
import type { SyncLog } from './log.ts'
import { hasSameTests } from './old-tests.ts'
import type { CaseComparison } from './comparison.ts'

/** Plans every generated suite, changed or not, because an earlier run may have stopped early. */
export async function regenerate(
  workspace: Workspace | undefined,
  log: SyncLog,
  comparisons: readonly CaseComparison[],
): Promise<void> {
  if (!workspace) return
  const requests = comparisons
    .filter(({ isGenerated, exercise }) => isGenerated && exists(exercise.testsTomlPath))
    .map(({ exercise }) => ({ exercise }))
  const problems: Problem[] = []
  try {
    const plans = await planSuites(workspace, requests)
    const earlier = await draftsBeforeUpdate(workspace, comparisons, plans)
    for (const plan of plans) {
      const settled = await writeOrCheckSuite(workspace.track.root, plan, false, problems)
      const { slug, status, file = '' } = settled
      if (status !== 'written') continue
      const before = earlier.get(slug)
      const sameTests = (before && hasSameTests(before, plan.draft!)) || undefined
      log.recordFile(slug, { scope: 'suite', file, status: 'updated', sameTests })
      problems.push(
        ...checkNamesInStub(plan.draft!).map((problem) => ({ ...problem, exercise: slug })),
      )
    }
    const slugs = requests.map(({ exercise }) => exercise.slug)
    problems.push(...(await trackWarnings(workspace, slugs)))
  } catch (error) {
    problems.push(toProblem(error))
  }
  // Sync reports undecided cases itself, so drop the warnings that say to run sync.
  const isRedundant = ({ severity, hint }: Problem): boolean =>
    severity === 'warning' && !!hint?.includes('trackgen sync')
  for (const problem of problems) if (!isRedundant(problem)) log.add(problem)
}

/**
 * By slug, the draft from the old pinned data for each suite that is about to change. A suite that
 * was already stale has none. Call this before the suites are written.
 */
async function draftsBeforeUpdate(
  workspace: Workspace,
  comparisons: readonly CaseComparison[],
  plans: readonly PlannedSuite[],
): Promise<Map<string, Draft>> {
  const requests = plans.flatMap(({ exercise, change }) => {
    const { pin, pinned, testsToml } = comparisons.find(
      (comparison) => comparison.exercise === exercise,
    )!
    const isChanging = pin && pinned && testsToml && change && !isUnchanged(change)
    return isChanging ? { exercise, data: pinned, testsToml } : []
  })
  return new Map(
    (await planSuites(workspace, requests)).flatMap(({ exercise, draft, change }) =>
      draft && change && isUnchanged(change) ? [[exercise.slug, draft]] : [],
    ),
  )
}
