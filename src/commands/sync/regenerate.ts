// The last step of an update: writes the suites from the new pinned data and tests.toml files.
import { isUnchanged } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { toProblem, warning, type Problem } from '../../support/problem.ts'
import type { Exercise } from '../../track/exercise.ts'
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
    const earlier = await planBeforeUpdate(workspace, comparisons, plans)
    for (const plan of plans) {
      const settled = await writeOrCheckSuite(workspace.track.root, plan, false, problems)
      const { slug, status, file = '' } = settled
      if (status !== 'written') continue
      const { draft, change } = earlier.get(plan.exercise) ?? {}
      const wasUpToDate = draft && change && isUnchanged(change)
      if (change && !wasUpToDate) problems.push(alreadyStaleWarning(slug, file))
      const sameTests = (wasUpToDate && hasSameTests(draft, plan.draft!)) || undefined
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
 * Plans each suite that is about to change from the data and the tests.toml that it had before the
 * update. Call this before the suites are written.
 */
async function planBeforeUpdate(
  workspace: Workspace,
  comparisons: readonly CaseComparison[],
  plans: readonly PlannedSuite[],
): Promise<Map<Exercise, PlannedSuite>> {
  const requests = plans.flatMap(({ exercise, change }) => {
    const { pinned, testsToml } = comparisons.find((other) => other.exercise === exercise)!
    const isChanging = pinned && testsToml && change?.before && !isUnchanged(change)
    return isChanging ? { exercise, data: pinned, testsToml } : []
  })
  return new Map((await planSuites(workspace, requests)).map((plan) => [plan.exercise, plan]))
}

/** Sync protects existing tests from upstream's changes, but not from an edit of the generator. */
function alreadyStaleWarning(exercise: string, file: string): Problem {
  return warning(
    'The suite was already out of date before this sync, so its existing tests may have changed too.',
    {
      exercise,
      file,
      hint: 'Read the changes with "git diff". If you edited the generator, check that it still writes the same tests for the other cases.',
    },
  )
}
