// Finds the gained cases that cannot be trusted, where the track's own script gives only an exit code.
import type { Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { PASSES_ON_STUB } from '../../runner/script.ts'
import { jobForSuite } from '../../runner/test-job.ts'
import type { Confirmed } from './fit-types.ts'
import { isSameCase, type Hold } from './trial.ts'

const FAILS = "The track's script fails on the example solution when the suite has its test."

export async function scriptHolds(
  workspace: Workspace,
  { draft, gained }: Confirmed,
  results: { example: RunResult; stub: RunResult | undefined },
  timeout: number | undefined,
): Promise<Map<Case, Hold>> {
  if (results.stub && hasPassed(results.stub))
    return new Map(gained.map((item) => [item, { reason: PASSES_ON_STUB }]))
  if (hasPassed(results.example)) return new Map()
  const jobs = gained.map((item) => {
    const others = gained.filter((other) => other !== item)
    const tests = draft.suite.tests.filter(
      (_, index) => !others.some((other) => isSameCase(other, draft.selection.included[index]!)),
    )
    return jobForSuite(draft, tests)
  })
  const alone = gained.length > 1 ? await runSuites(workspace, jobs, { timeout }) : []
  const failing = gained.filter((_, index) => alone[index] && !hasPassed(alone[index]))
  const hold = { reason: FAILS, isFailedByExample: true }
  return new Map((failing.length > 0 ? failing : gained).map((item) => [item, hold]))
}
