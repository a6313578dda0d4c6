import type { Case } from '../track/cases/case.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import { checkAgainstCases } from './case-checks.ts'
import { findClashes } from './clashes.ts'
import type { NewTestFinding } from './finding.ts'

/**
 * Runs all the checks of new tests that do not need a trial run. A case without findings has no
 * entry. `replaced` are the cases that had a test before the new cases replaced them.
 */
export async function checkNewTests(
  workspace: Workspace,
  draft: Draft,
  newCases: readonly Case[],
  replaced: readonly Case[] = [],
): Promise<Map<Case, NewTestFinding[]>> {
  const results = [
    checkAgainstCases(draft, newCases, replaced),
    await findClashes(workspace, draft, newCases),
  ]
  return new Map(
    newCases
      .map((item): [Case, NewTestFinding[]] => [
        item,
        results.flatMap((found) => found.get(item) ?? []),
      ])
      .filter(([, findings]) => findings.length > 0),
  )
}
