import path from 'node:path'
import { failure, TrackgenError, toProblem, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import { openUpstream, type UpstreamOptions } from '../../track/upstream/upstream.ts'
import {
  summarizeMutants,
  mutantSuite,
  type MutationReport,
  type MutationRequest,
} from './mutation.ts'
import { auditWorkspace, planAudit, type AuditPlan } from './plan.ts'
import type { TypeChecker } from '../../engine/target.ts'
import { stageJob } from '../../runner/stage.ts'
import { withScratch } from '../../support/files/scratch.ts'

export interface AuditOptions extends TrackOptions, UpstreamOptions, RunOptions {
  /** Slugs or globs. Default: every practice exercise. */
  exercises?: readonly string[]
  /**
   * Default: the target in `trackgen.toml`, or else the one detected from the track's test files.
   */
  target?: string
  /** Type-check each suite against its example solution. */
  types?: boolean
  /** Change each expected value, and check that its test then fails. */
  mutate?: boolean
}

export interface AuditedExercise {
  slug: string
  /** `failed` if any check found a problem. */
  status: 'passed' | 'failed'
  /**
   * The number of tests that passed on the example solution. `failures` names those that failed.
   */
  passed: number
  failures: string[]
  typeErrors?: string[]
  mutation?: MutationReport
}

export interface AuditResult {
  root: string
  target: string
  exercises: AuditedExercise[]
  skipped: AuditPlan['skipped']
  problems: Problem[]
}

/** An exercise whose suite was generated, and what the checks have found so far. */
interface SuiteRun extends MutationRequest {
  job: RunJob
  report: AuditedExercise
  problems: Problem[]
}

const MAX_DETAILS = 5

/**
 * Tries the library generators on a track, using its `tests.toml` files, its example solutions and
 * upstream's data. Nothing is written to the track: the suites run in temporary copies.
 */
export async function audit(options: AuditOptions): Promise<AuditResult> {
  const workspace = auditWorkspace(openTrack(options), options.target)
  const { track, target } = workspace
  if (options.types && !target.typeChecker) {
    throw new TrackgenError(`The suites of the target ${target.name} have no types to check.`, {
      hint: 'Run the command without --types.',
    })
  }
  if (!workspace.runner) {
    throw new TrackgenError(`The target ${target.name} has no runner.`, {
      hint: 'An audit needs the result of each test, which verify.script does not report. Set runner in trackgen.toml.',
    })
  }
  const checker = options.types ? await target.typeChecker?.(track.root) : undefined
  const upstream = await openUpstream(track.settings.upstream, options)
  const known = slugsOf(track)
  const chosen = options.exercises?.length
    ? matchSlugs(options.exercises, known)
    : { slugs: known, problems: [] }
  const { requests, skipped, problems } = planAudit(workspace, upstream, chosen.slugs)

  const generated = (await planSuites(workspace, requests)).flatMap((plan) => {
    const { exercise, draft, change } = plan
    problems.push(...plan.problems)
    if (!draft || !change) return []
    const { files } = draft.request
    const job: RunJob = { exercise, files, against: 'example', suite: change.after }
    return { draft, job, text: change.after }
  })
  const jobs = generated.map(({ job }) => job)
  const runs = (await runSuites(workspace, jobs, options)).map((result, index): SuiteRun => {
    const { slug } = jobs[index]!.exercise
    return {
      ...generated[index]!,
      result,
      report: reportOf(slug, result),
      problems: runProblems(slug, result),
    }
  })
  // If no test ran, the exercise may have no example solution to check against.
  const ran = runs.filter(({ result }) => result.tests.length > 0)
  if (checker) await checkTypes(workspace, checker, ran)
  if (options.mutate) await checkMutants(workspace, ran, options)

  const exercises = chosen.slugs
    .filter((slug) => !skipped.some((other) => other.slug === slug))
    .map((slug): AuditedExercise => {
      const run = runs.find(({ report }) => report.slug === slug)
      problems.push(...(run?.problems ?? []).map((problem) => ({ ...problem, exercise: slug })))
      const status = run?.problems.length === 0 ? 'passed' : 'failed'
      return { ...(run?.report ?? reportOf(slug)), status }
    })
  if (exercises.length + chosen.problems.length === 0) {
    const hint = 'An exercise needs canonical data upstream, and a .meta/tests.toml.'
    problems.push(failure('There is no exercise to audit.', { hint }))
  }
  problems.unshift(...upstream.problems, ...chosen.problems)
  return { root: track.root, target: target.name, exercises, skipped, problems }
}

function reportOf(slug: string, result: RunResult = { tests: [] }): AuditedExercise {
  const failures = withStatus(result, 'failed').map(({ name }) => name)
  return { slug, status: 'failed', passed: withStatus(result, 'passed').length, failures }
}

function runProblems(slug: string, result: RunResult): Problem[] {
  if (hasPassed(result)) return []
  const failed = withStatus(result, 'failed')
  if (result.fault !== undefined || failed.length === 0)
    return [
      failure('The suite did not finish on the example solution.', {
        detail: result.fault,
      }),
    ]
  const details = failed.map(({ name, message = '' }) => `${name}\n  ${message.split('\n')[0]}`)
  return [
    failure(`The example solution fails ${count(failed.length, 'test')}.`, {
      detail: firstOf(details),
      hint: `Fix the solution, or exclude the case. If the track uses a different API from the library generator, run "trackgen adopt ${slug}".`,
    }),
  ]
}

async function checkTypes(
  { target }: Workspace,
  checker: TypeChecker,
  runs: readonly SuiteRun[],
): Promise<void> {
  const errors = await withScratch(async (scratch) =>
    checker(runs.map(({ job }) => stageJob(job, target, path.join(scratch, job.exercise.slug)))),
  )
  for (const [index, { report, problems }] of runs.entries()) {
    report.typeErrors = errors[index]!
    if (report.typeErrors.length === 0) continue
    const message = `The suite has ${count(report.typeErrors.length, 'type error')}.`
    problems.push(failure(message, { detail: firstOf(report.typeErrors) }))
  }
}

async function checkMutants(
  workspace: Workspace,
  runs: readonly SuiteRun[],
  options: RunOptions,
): Promise<void> {
  const suites = runs.map((run) => mutantSuite(workspace, run))
  const jobs = suites.map(({ job }) => job)
  // A case runs once for each of its expected values, so the time limit is scaled up.
  const growth = Math.max(
    1,
    ...suites.map(({ mutants }, index) => mutants.length / runs[index]!.result.tests.length),
  )
  const timeout = Math.ceil(growth * (options.timeout ?? workspace.track.settings.verify.timeout))
  const results = await runSuites(workspace, jobs, { ...options, timeout })
  for (const [index, { report, problems }] of runs.entries()) {
    try {
      report.mutation = summarizeMutants(suites[index]!, results[index]!)
      for (const survivor of report.mutation.survivors)
        problems.push(
          failure(
            `The test of ${quote(survivor.case)} still passes when ${survivor.at} is changed.`,
          ),
        )
    } catch (error) {
      problems.push(toProblem(error))
    }
  }
}

function firstOf(details: readonly string[]): string {
  const more = details.length - MAX_DETAILS
  return [...details.slice(0, MAX_DETAILS), ...(more > 0 ? [`and ${more} more`] : [])].join('\n')
}
