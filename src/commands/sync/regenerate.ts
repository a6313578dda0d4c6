// The last step of an update: writes the suites from the new pinned data and tests.toml files.
import { isUnchanged } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { toProblem, type Problem } from '../../support/problem.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { planSuites, type PlannedSuite } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { settleSuite } from '../generate/generate.ts'
import { trackWarnings } from '../track-warnings.ts'
import { lackingInStub } from '../verify/stub.ts'
import type { Ledger } from './ledger.ts'
import { hasSameTests } from './old-tests.ts'
import type { Survey } from './survey.ts'

/** Plans every generated suite, changed or not, because an earlier run may have stopped early. */
export async function regenerate(
  workspace: Workspace | undefined,
  ledger: Ledger,
  surveys: readonly Survey[],
): Promise<void> {
  if (!workspace) return
  const requests = surveys
    .filter(({ isGenerated, exercise }) => isGenerated && exists(exercise.testsTomlPath))
    .map(({ exercise }) => ({ exercise }))
  const problems: Problem[] = []
  try {
    const plans = await planSuites(workspace, requests)
    const earlier = await draftsBeforeUpdate(workspace, surveys, plans)
    for (const plan of plans) {
      const settled = await settleSuite(workspace.track.root, plan, false, problems)
      const { slug, status, file = '' } = settled
      if (status !== 'written') continue
      const before = earlier.get(slug)
      const sameTests = (before && hasSameTests(before, plan.draft!)) || undefined
      ledger.note(slug, { scope: 'suite', file, status: 'updated', sameTests })
      problems.push(
        ...lackingInStub(plan.draft!).map((problem) => ({ ...problem, exercise: slug })),
      )
    }
    const slugs = requests.map(({ exercise }) => exercise.slug)
    problems.push(...(await trackWarnings(workspace, slugs)))
  } catch (error) {
    problems.push(toProblem(error))
  }
  // Sync reports undecided cases itself, so drop the warnings that say to run sync.
  const isEcho = ({ severity, hint }: Problem): boolean =>
    severity === 'warning' && !!hint?.includes('trackgen sync')
  for (const problem of problems) if (!isEcho(problem)) ledger.add(problem)
}

/**
 * By slug, the draft from the old pinned data for each suite that is about to change. A suite that
 * was already stale has none. Call this before the suites are written.
 */
async function draftsBeforeUpdate(
  workspace: Workspace,
  surveys: readonly Survey[],
  plans: readonly PlannedSuite[],
): Promise<Map<string, Draft>> {
  const requests = plans.flatMap(({ exercise, change }) => {
    const { pin, pinned, testsToml } = surveys.find((survey) => survey.exercise === exercise)!
    const isChanging = pin && pinned && testsToml && change && !isUnchanged(change)
    return isChanging ? { exercise, data: pinned, testsToml } : []
  })
  return new Map(
    (await planSuites(workspace, requests)).flatMap(({ exercise, draft, change }) =>
      draft && change && isUnchanged(change) ? [[exercise.slug, draft]] : [],
    ),
  )
}
