import { toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import { withSmallYoungGeneration } from '../../support/tuning.ts'
import type { FileChange } from '../../support/files/change.ts'
import { hasMarker, isInPlace, splice } from '../markers.ts'
import type { Exercise } from '../../track/exercise.ts'
import { loadTypeReader } from '../types/read-solution.ts'
import { explainRejection } from './explain-rejection.ts'
import { draftSuite, type Draft, type SuiteRequest } from './draft.ts'
import { formatDrafts, type FormattedRegions } from './format-drafts.ts'
import { siteWarnings } from './site-checks.ts'
import type { Workspace } from './workspace.ts'

/** What an exercise's suite should contain. If `change` is missing, `problems` has the error. */
export interface PlannedSuite {
  exercise: Exercise
  draft?: Draft
  change?: FileChange
  problems: Problem[]
}

/** Called as each suite is formatted, which takes most of the time. */
export type OnProgress = (done: number, total: number, slug: string) => void

/**
 * Works out the text of each suite, without writing anything. Every command generates suites
 * through this function.
 */
export async function planSuites(
  workspace: Workspace,
  requests: readonly SuiteRequest[],
  onProgress?: OnProgress,
): Promise<PlannedSuite[]> {
  await loadTypeReader(workspace.target)
  const plans = withSmallYoungGeneration(() =>
    requests.map((request) => startPlan(workspace, request)),
  )

  const drafted = plans.flatMap((plan) => (plan.draft ? [{ plan, draft: plan.draft }] : []))
  let done = 0
  const results = await formatDrafts(
    workspace,
    drafted.map(({ draft }) => draft),
    (index) => onProgress?.(++done, drafted.length, drafted[index]!.plan.exercise.slug),
  )
  for (const [index, { plan, draft }] of drafted.entries()) {
    try {
      plan.change = await changeOf(workspace, draft, results[index]!)
      // Titles from a layout file are not checked: the track chose them, and their groups may be
      // hand-written.
      const titled = draft.suite.tests.filter(({ placement }) => !placement)
      plan.problems.push(...siteWarnings(workspace.target, plan.change, titled))
    } catch (error) {
      plan.problems.push(toProblem(error))
    }
  }
  return plans.map((plan) => ({
    ...plan,
    problems: plan.problems.map((problem) => ({ ...problem, exercise: plan.exercise.slug })),
  }))
}

function startPlan(workspace: Workspace, request: SuiteRequest): PlannedSuite {
  const plan: PlannedSuite = { exercise: request.exercise, problems: [] }
  try {
    plan.draft = draftSuite(workspace, request, plan.problems)
  } catch (error) {
    plan.problems.push(toProblem(error))
  }
  return plan
}

async function changeOf(
  workspace: Workspace,
  draft: Draft,
  formatted: FormattedRegions,
): Promise<FileChange> {
  const { request, regions, before } = draft
  if ('rejection' in formatted) {
    if (formatted.rejection.error) throw formatted.rejection.error
    const { message, ...details } = await explainRejection(workspace, draft, formatted.rejection)
    throw new TrackgenError(message, details)
  }
  const { texts } = formatted
  const text = texts.join('').replace(/^\n+/, '').trimEnd()
  if (text === '' || hasMarker(text, workspace.target.comment)) {
    const message =
      text === '' ? 'The generated code is empty.' : 'The generated code contains a marker line.'
    throw new TrackgenError(message, {
      file: request.module.path,
      hint: 'Check the generator, the template and the formatter.',
    })
  }
  const gap = workspace.target.blankLinesAfter ?? 0
  // Among hand-written code, only the formatter knows how many blank lines it wants.
  const generated = isInPlace(regions) ? texts : [`${text}\n${'\n'.repeat(gap)}`]
  return {
    path: request.files.test[0],
    before,
    after: splice(regions, generated),
  }
}
