// Step 5 of `adopt`: formats each proposal's suite, checks its new tests, and runs it against the
// example solution and the stub. New tests that fail are held back, and the rest is checked again.
import { count } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { usesScript } from '../../runner/script.ts'
import { checkExpectations } from '../../checks/expectation.ts'
import type { Finding } from '../../checks/finding.ts'
import { checkNewTests } from '../../checks/new-tests.ts'
import { nameOfCase } from './refusals.ts'
import { planFits } from './settle.ts'
import { judge, scriptHolds } from './judge.ts'
import type { Confirmed, Fit } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { isSameCase, type Hold } from './trial.ts'

/** A slow suite may take this many times as long as the existing suite. */
const PATIENCE = 4
const UNRUN = 'The new tests were not run, because trackgen.toml has no "script" under [verify].'

/** Returns the proposals that pass. `refuse` is called for each of the others. */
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
    // With the generic reader the suite keeps all its tokens, so only new tests need a run.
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
  // Starting the process is most of a stub's run, and stubs cannot disturb each other, so share
  // one.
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

/** The added cases, as the draft's own objects. The draft has read the cases again. */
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
    ...nameOfCase(item),
    expected: 'a test that passes the checks for new tests',
    actual: reason,
    code: testForReport(draft, item).body.text,
  }))
  return {
    status: 'no-fit',
    reason: `The new tests for ${count(holds.size, 'case')} did not pass the checks.`,
    advice: `Fix those tests in generators/${subject.exercise.slug}.ts, or add their case types to its "accepts". To leave them out, run this command again with --partial.`,
    closest: { ...candidate, misses },
  }
}

/** After a timeout, times the existing suite. If that is slow too, runs the job with more time. */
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
