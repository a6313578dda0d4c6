// The site runs each suite alone. Here suites run in parallel, which can fail a timed test.
import { warning, type Problem } from '../../support/problem.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'

/** If more examples than this fail, load is an unlikely cause, and repeating them would be slow. */
const MAX_REPEATED = 3

/**
 * Runs each example solution again, alone, if it failed a test or timed out in the parallel run. If
 * it then passes twice in a row, that result replaces its entry in `results`, with a warning.
 */
export async function repeatFailuresAlone(
  workspace: Workspace,
  jobs: readonly RunJob[],
  results: RunResult[],
  { timeout }: RunOptions,
): Promise<Problem[]> {
  const examples = jobs.filter(
    ({ against, withOptional }) => against === 'example' && !withOptional,
  )
  const failed = examples.filter((job) => mayBeDueToLoad(results[jobs.indexOf(job)]!))
  if (examples.length === 1 || failed.length > MAX_REPEATED) return []

  const runAlone = async (job: RunJob): Promise<RunResult> =>
    (await runSuites(workspace, [job], { timeout }))[0]!
  const problems: Problem[] = []
  for (const job of failed) {
    if (!hasPassed(await runAlone(job))) continue
    const second = await runAlone(job)
    if (!hasPassed(second)) continue
    const [first] = results.splice(jobs.indexOf(job), 1, second) as [RunResult]
    const names = withStatus(first, 'failed').map(({ name }) => name)
    problems.push(
      warning(
        'The example solution failed while other suites ran, but passed twice when run alone.',
        {
          exercise: job.exercise.slug,
          file: job.files.test[0],
          detail: first.fault ?? names.join('\n'),
          hint: 'A test that depends on timing or on chance may fail for students too.',
        },
      ),
    )
  }
  return problems
}

function mayBeDueToLoad(result: RunResult): boolean {
  if (result.install !== undefined) return false
  return result.timedOut === true || withStatus(result, 'failed').length > 0
}
