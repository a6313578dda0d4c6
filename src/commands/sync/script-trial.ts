// The extra step of a trial run that uses the track's test script, which gives only an exit code.
import { unlessInvalid } from '../../support/problem.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { hasPassed, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { PASSES_ON_STUB } from '../../runner/script.ts'
import { jobForSuite } from '../../runner/test-job.ts'
import { isUndecided } from './compare-cases.ts'
import { testOf } from './old-tests.ts'
import { addFindings, type Review } from './review.ts'
import type { CaseChange } from './types.ts'

/**
 * Runs each suite once with all its cases, on the example solution and on the stub. Returns the
 * cases that need no further run: those that pass together, and those whose suite also passes on
 * the stub.
 */
export async function tryTogether(
  workspace: Workspace,
  trials: readonly { review: Review; changes: CaseChange[] }[],
  options: RunOptions,
): Promise<Set<CaseChange>> {
  const suites = trials.flatMap(({ review, changes }) => {
    const draftWith = (some: CaseChange[]): Draft | undefined =>
      unlessInvalid(() =>
        review.draftWith(review.choicesToInclude(some.filter(isUndecided)), workspace),
      )
    const draft = changes.length > 0 && (draftWith(changes) ?? draftWith(changes.slice(0, 1)))
    if (!draft) return []
    const present = changes.filter(({ uuid }) => testOf(draft, uuid))
    const job = jobForSuite(draft, draft.suite.tests, (test) =>
      present.some(({ uuid }) => uuid === test.uuid),
    )
    return { changes, present, job }
  })
  const jobs = suites.flatMap(({ job }): RunJob[] => [job, { ...job, against: 'stub' }])
  const results = await runSuites(workspace, jobs, options)

  const { refactoring } = workspace.track.settings.verify
  const settled = suites.flatMap(({ changes, present, job: { exercise } }, index) => {
    const [onExample, onStub] = results.slice(2 * index, 2 * index + 2).map(hasPassed)
    if (!onStub || refactoring.includes(exercise.slug)) return onExample ? present : []
    const finding = {
      message: PASSES_ON_STUB,
      hint: `Run "trackgen verify ${exercise.slug}", and fix what it reports.`,
    }
    for (const change of changes) addFindings(change, [finding])
    return changes
  })
  return new Set(settled)
}
