// Formats each fit's suite, has the gate look at the finished text, and then the real runner.
import { quote } from '../../support/words.ts'
import type { FileChange } from '../../support/files/change.ts'
import { lineEndOf, withLineEnds } from '../../support/files/text.ts'
import { fullDescription } from '../../track/cases/case.ts'
import { formatWithPrettier } from '../../engine/format/prettier.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { judge } from './judge.ts'
import type { Fit, Refusal } from './outcome.ts'
import { load } from './trial.ts'

const PATIENCE = 4

export interface Confirmed extends Fit {
  change: FileChange
  draft: Draft
  /** The stub passes, and the track's settings do not say yet that it should. */
  isRefactoring: boolean
}

export async function confirm(
  workspace: Workspace,
  fits: readonly Fit[],
  options: RunOptions,
  refuse: (fit: Fit, refusal: Refusal) => void,
): Promise<Confirmed[]> {
  const planned = await plan(workspace, await withFormattedModules(workspace, fits), refuse)
  const jobOf = (
    { subject: { exercise, files }, change }: Confirmed,
    against: RunJob['against'],
  ): RunJob => ({ exercise, files, against, suite: change.after })
  const { refactoring } = workspace.track.settings.verify
  const stubbed = planned.filter(({ subject }) => !refactoring.includes(subject.exercise.slug))
  const total = planned.length + stubbed.length
  const after = (earlier: number): RunOptions => ({
    ...options,
    onProgress: (done, _total, job) => options.onProgress?.(earlier + done, total, job),
  })
  const examples = await runSuites(
    workspace,
    planned.map((fit) => jobOf(fit, 'example')),
    after(0),
  )
  for (const [index, fit] of planned.entries()) {
    if (examples[index]!.timedOut && fit.gained.length > 0 && options.timeout === undefined)
      examples[index] = (await runPatiently(workspace, jobOf(fit, 'example'))) ?? examples[index]!
  }
  // Starting a process takes most of a stub's run, and a stub has no work that another could spoil.
  const stubs = await runSuites(
    workspace,
    stubbed.map((fit) => jobOf(fit, 'stub')),
    { ...after(planned.length), mayShare: true },
  )

  const confirmed: Confirmed[] = []
  const retries: Fit[] = []
  for (const [index, fit] of planned.entries()) {
    const { refusal, misshapen } = judge(workspace, fit, examples[index]!)
    const retry = misshapen.length > 0 ? fit.doubtful!.without(misshapen) : undefined
    const stub = stubs[stubbed.indexOf(fit)]
    if (!refusal) confirmed.push({ ...fit, isRefactoring: stub !== undefined && hasPassed(stub) })
    else if (!retry || 'status' in retry) refuse(fit, refusal)
    else
      retries.push({
        ...retry,
        withheld: [...(fit.withheld ?? []), ...misshapen.map(fullDescription)],
      })
  }
  if (retries.length === 0) return confirmed
  return [
    ...confirmed,
    ...(await confirm(workspace, retries, { timeout: options.timeout }, refuse)),
  ]
}

/** Runs a suite again if the old one is slow too, for a multiple of the time that that takes now. */
async function runPatiently(workspace: Workspace, job: RunJob): Promise<RunResult | undefined> {
  const limit = workspace.track.settings.verify.timeout
  const [old] = await runSuites(workspace, [{ ...job, suite: undefined }], {
    timeout: PATIENCE * limit,
  })
  const timeout = Math.ceil(PATIENCE * (old!.seconds ?? 0))
  return old!.timedOut || timeout <= limit
    ? undefined
    : (await runSuites(workspace, [job], { timeout }))[0]
}

/** Modules are TypeScript whatever the track's language, so prettier lays them out. */
async function withFormattedModules({ track }: Workspace, fits: readonly Fit[]): Promise<Fit[]> {
  const made = fits.filter(({ candidate }) => candidate.origin !== 'track')
  const sources = made.map(({ subject, candidate }) => ({
    path: subject.generatorPath,
    text: candidate.source,
  }))
  const results = made.length > 0 ? await formatWithPrettier(track.root, sources) : []
  return fits.map((fit) => {
    const result = results[made.indexOf(fit)]
    return result && 'text' in result
      ? { ...fit, candidate: { ...fit.candidate, source: result.text } }
      : fit
  })
}

async function plan(
  workspace: Workspace,
  fits: readonly Fit[],
  refuse: (fit: Fit, refusal: Refusal) => void,
): Promise<Confirmed[]> {
  const requests = fits.map(({ subject, candidate, regions }) => {
    const { exercise, files, data, old } = subject
    const ends = (text: string): string => withLineEnds(text, lineEndOf(old?.text ?? ''))
    const { above, opening, closing, below } = regions
    const module = load({ workspace, subject }, candidate.source)
    return {
      exercise,
      files,
      data,
      module,
      regions: {
        above: ends(above),
        opening: ends(opening),
        generated: '',
        closing: ends(closing),
        below: ends(below),
      },
    }
  })
  const planned: Confirmed[] = []
  for (const [index, { change, draft, problems }] of (
    await planSuites(workspace, requests)
  ).entries()) {
    const fit = fits[index]!
    const [lost] = change ? await fit.lostIn(withLineEnds(change.after, '\n')) : []
    if (change && draft && lost === undefined) {
      planned.push({ ...fit, change, draft, isRefactoring: false })
      continue
    }
    const error = problems.find(({ severity }) => severity === 'error')
    const reason =
      error?.message ?? `The old test ${quote(lost!)} would not be the same in the finished suite.`
    refuse(fit, {
      status: 'left-alone',
      reason,
      advice: error?.hint ?? 'Move that test to the end of the suite.',
      generator: fit.candidate,
    })
  }
  return planned
}
