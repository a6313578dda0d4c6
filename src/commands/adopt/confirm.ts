// Puts each finished suite through the checks of its new tests, and then the real runner.
import { count } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { usesScript } from '../../runner/script.ts'
import { checkExpectations } from '../../checks/expectation.ts'
import type { Finding } from '../../checks/finding.ts'
import { checkNewTests } from '../../checks/new-tests.ts'
import { scriptHolds } from './script-holds.ts'
import { planFits } from './settle.ts'
import { judge } from './judge.ts'
import type { Confirmed, Fit } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { isSameCase, type Hold } from './trial.ts'

const PATIENCE = 4
const UNRUN = 'Its new tests were not run, since trackgen.toml has no "script" under [verify].'

export async function confirm(
  workspace: Workspace,
  fits: readonly Fit[],
  options: RunOptions,
  refuse: (fit: Fit, refusal: Refusal) => void,
): Promise<Confirmed[]> {
  const retries: Fit[] = []
  const retryWithout = (fit: Fit, holds: ReadonlyMap<Case, Hold>, refusal: Refusal): void => {
    const retry = holds.size > 0 ? fit.without?.(holds) : undefined
    if (retry && !('status' in retry)) retries.push(retry)
    else
      refuse(
        fit,
        retry && ![...holds.values()].some((hold) => hold.isFailedByExample) ? retry : refusal,
      )
  }
  const isTrusted = (fit: Confirmed, findings: ReadonlyMap<Case, Finding[]>): boolean => {
    const holds = holdsFor(fit, findings)
    if (holds.size > 0) retryWithout(fit, holds, untrusted(fit, holds))
    return holds.size === 0
  }

  const [planned, unrun]: [Confirmed[], Confirmed[]] = [[], []]
  for (const fit of await planFits(workspace, fits, refuse)) {
    if (!isTrusted(fit, await checkNewTests(workspace, fit.draft, gainedIn(fit)))) continue
    // A suite that keeps all of its tokens needs no run.
    if (!workspace.target.reader || (workspace.runner && fit.gained.length > 0)) planned.push(fit)
    else
      unrun.push(fit.gained.length > 0 ? { ...fit, review: [...(fit.review ?? []), UNRUN] } : fit)
  }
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

  const passed: Confirmed[] = []
  for (const [index, fit] of planned.entries()) {
    const [example, stub] = [examples[index]!, stubs[stubbed.indexOf(fit)]]
    if (usesScript(workspace) && fit.gained.length > 0) {
      const holds = await scriptHolds(workspace, fit, { example, stub }, options.timeout)
      if (holds.size > 0) retryWithout(fit, holds, untrusted(fit, holds))
      else passed.push(fit)
      continue
    }
    const { refusal, failedNewCases } = judge(workspace, fit, example)
    if (refusal) retryWithout(fit, failedNewCases, refusal)
    else passed.push({ ...fit, isRefactoring: stub !== undefined && hasPassed(stub) })
  }
  const requests = passed.map((fit) => ({
    draft: fit.draft,
    newCases: gainedIn(fit).filter((item) => isRequired(fit, item)),
  }))
  const survivors = await checkExpectations(workspace, requests, { timeout: options.timeout })
  const confirmed = [...unrun, ...passed.filter((fit) => isTrusted(fit, survivors))]
  if (retries.length === 0) return confirmed
  return [
    ...confirmed,
    ...(await confirm(workspace, retries, { timeout: options.timeout }, refuse)),
  ]
}

/** The gained cases as the draft has them, which has read them anew. */
function gainedIn({ draft, gained }: Confirmed): Case[] {
  return draft.selection.included.filter((item) => gained.some((other) => isSameCase(other, item)))
}

function isRequired({ draft }: Confirmed, item: Case): boolean {
  return !draft.suite.tests[draft.selection.included.indexOf(item)]!.optional
}

function holdsFor(fit: Confirmed, findings: ReadonlyMap<Case, Finding[]>): Map<Case, Hold> {
  const holds = gainedIn(fit).flatMap((item) => {
    const reason = findings
      .get(item)
      ?.map(({ message, hint }) =>
        fit.candidate.origin === 'track' ? `${message} ${hint}` : message,
      )
      .join(' ')
    return reason
      ? [[fit.gained.find((other) => isSameCase(other, item))!, { reason }] as const]
      : []
  })
  return new Map(holds)
}

function untrusted(
  { subject, candidate, draft }: Confirmed,
  holds: ReadonlyMap<Case, Hold>,
): Refusal {
  const misses = [...holds].map(([item, { reason }]) => ({
    description: fullDescription(item),
    uuid: item.uuid,
    expected: 'a test that passes the checks of new tests',
    actual: reason,
    code: testForReport(draft, item).body.text,
  }))
  return {
    status: 'no-fit',
    reason: `The tests of ${count(holds.size, 'case')} that the old suite lacks cannot be trusted.`,
    advice: `In generators/${subject.exercise.slug}.ts, fix those tests, list their kinds of case in "accepts", or run this again with --partial to leave them out.`,
    closest: { ...candidate, misses },
  }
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
