// The last step of an update: writes the suites from the new pinned data and tests.toml files.
import { isUnchanged } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { toProblem, type Problem } from '../../support/problem.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { settleSuite } from '../generate/generate.ts'
import { trackWarnings } from '../track-warnings.ts'
import { lackingInStub } from '../verify/stub.ts'
import type { Ledger } from './ledger.ts'
import { hasSameTests } from './old-tests.ts'
import type { Survey } from './survey.ts'

/** By slug, the present drafts of the exercises whose pins are to move. A stale suite has none. */
export async function draftsBeforeUpdate(
  workspace: Workspace | undefined,
  surveys: readonly Survey[],
): Promise<Map<string, Draft>> {
  const requests = surveys
    .filter(({ isGenerated, pin }) => isGenerated && pin?.before)
    .map(({ exercise }) => ({ exercise }))
  // A fault here comes up again when the suites are written, and is reported then.
  const plans = workspace ? await planSuites(workspace, requests).catch(() => []) : []
  return new Map(
    plans.flatMap(({ exercise, draft, change }) =>
      draft && change && isUnchanged(change) ? [[exercise.slug, draft]] : [],
    ),
  )
}

/** Every generated suite is planned, changed or not: an earlier run may have stopped before it. */
export async function regenerate(
  workspace: Workspace | undefined,
  ledger: Ledger,
  surveys: readonly Survey[],
  earlier: ReadonlyMap<string, Draft>,
): Promise<void> {
  if (!workspace) return
  const requests = surveys
    .filter(({ isGenerated, exercise }) => isGenerated && exists(exercise.testsTomlPath))
    .map(({ exercise }) => ({ exercise }))
  const problems: Problem[] = []
  try {
    for (const plan of await planSuites(workspace, requests)) {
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
