// Step 5 of `adopt`: formats each proposal's suite, checks its new tests, and runs it against the
// example solution and the stub. New tests that fail are held back, and the rest is checked again.
import { count } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { testForReport } from '../../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { RunResult } from '../../../engine/runner.ts'
import { hasPassed, type RunJob, type RunOptions } from '../../../runner/job.ts'
import { runSuites } from '../../../runner/run-suites.ts'
import { usesScript } from '../../../runner/script.ts'
import { checkExpectations } from '../../../checks/expectation.ts'
import type { NewTestFinding } from '../../../checks/finding.ts'
import { checkNewTests } from '../../../checks/new-tests.ts'
import { nameOfCase } from '../report/explain.ts'
import { formatProposals } from './format.ts'
import { judgeExampleRun, judgeScriptRun } from './example-run.ts'
import type { FormattedProposal, Proposal } from '../proposal.ts'
import type { Refusal } from '../outcome.ts'
import { isSameCase, type HeldBackCases } from '../generator/evaluate.ts'

/** A slow suite may take this many times as long as the existing suite. */
const SLOW_FACTOR = 4
const NOT_RUN = 'The new tests were not run, because trackgen.toml has no "script" under [verify].'

/** Returns the proposals that pass. `refuse` is called for each of the others. */
export async function checkProposals(
  workspace: Workspace,
  proposals: readonly Proposal[],
  options: RunOptions,
  refuse: (proposal: Proposal, refusal: Refusal) => void,
): Promise<FormattedProposal[]> {
  const retries: Proposal[] = []
  const retryWithout = (proposal: Proposal, heldBack: HeldBackCases, refusal: Refusal): void => {
    const retry = heldBack.size > 0 ? proposal.withoutTests?.(heldBack) : undefined
    const hasFailure = [...heldBack.values()].some((test) => test.isFailedByExample)
    if (retry && !('status' in retry)) retries.push(retry)
    else refuse(proposal, retry && !hasFailure ? retry : refusal)
  }
  /** Whether no test is held back. If any is, the proposal is retried without those tests. */
  const passes = (proposal: FormattedProposal, heldBack: HeldBackCases): boolean => {
    if (heldBack.size > 0) retryWithout(proposal, heldBack, refusalForHeldBack(proposal, heldBack))
    return heldBack.size === 0
  }

  const [planned, notRun]: [FormattedProposal[], FormattedProposal[]] = [[], []]
  for (const proposal of await formatProposals(workspace, proposals, refuse)) {
    const { draft, added, review = [] } = proposal
    const findings = await checkNewTests(workspace, draft, addedIn(proposal))
    if (!passes(proposal, heldBackFor(proposal, findings))) continue
    // With the generic reader the suite keeps all its tokens, so only new tests need a run.
    if (!workspace.target.reader || (workspace.runner && added.length > 0)) planned.push(proposal)
    else notRun.push(added.length > 0 ? { ...proposal, review: [...review, NOT_RUN] } : proposal)
  }
  const jobOf = (
    { info: { exercise, files }, change }: FormattedProposal,
    against: RunJob['against'],
  ): RunJob => ({ exercise, files, against, suite: change.after })
  const { refactoring } = workspace.track.settings.verify
  const stubbed = planned.filter(({ info }) => !refactoring.includes(info.exercise.slug))
  const total = planned.length + stubbed.length
  const after = (earlier: number): RunOptions => ({
    ...options,
    onProgress: (done, _total, job) => options.onProgress?.(earlier + done, total, job),
  })
  const examples = await runSuites(
    workspace,
    planned.map((proposal) => jobOf(proposal, 'example')),
    after(0),
  )
  for (const [index, proposal] of planned.entries()) {
    if (examples[index]!.timedOut && proposal.added.length > 0 && options.timeout === undefined)
      examples[index] =
        (await runWithMoreTime(workspace, jobOf(proposal, 'example'))) ?? examples[index]!
  }
  // Stubs may share a process: starting it takes most of the time, and they do no real work.
  const stubs = await runSuites(
    workspace,
    stubbed.map((proposal) => jobOf(proposal, 'stub')),
    { ...after(planned.length), mayShare: true },
  )

  const passed: FormattedProposal[] = []
  for (const [index, proposal] of planned.entries()) {
    const [example, stub] = [examples[index]!, stubs[stubbed.indexOf(proposal)]]
    if (usesScript(workspace) && proposal.added.length > 0) {
      const heldBack = await judgeScriptRun(workspace, proposal, { example, stub }, options.timeout)
      if (passes(proposal, heldBack)) passed.push(proposal)
      continue
    }
    const { refusal, failedNewCases } = judgeExampleRun(workspace, proposal, example)
    if (refusal) retryWithout(proposal, failedNewCases, refusal)
    else passed.push({ ...proposal, isRefactoring: stub !== undefined && hasPassed(stub) })
  }
  const requests = passed.map((proposal) => ({
    draft: proposal.draft,
    newCases: addedIn(proposal).filter((item) => isRequired(proposal, item)),
  }))
  const survivors = await checkExpectations(workspace, requests, { timeout: options.timeout })
  const trusted = passed.filter((proposal) => passes(proposal, heldBackFor(proposal, survivors)))
  if (retries.length === 0) return [...notRun, ...trusted]
  const retried = await checkProposals(workspace, retries, { timeout: options.timeout }, refuse)
  return [...notRun, ...trusted, ...retried]
}

/** The added cases, as the draft's own objects. The draft has read the cases again. */
function addedIn({ draft, added }: FormattedProposal): Case[] {
  return draft.selection.included.filter((item) => added.some((other) => isSameCase(other, item)))
}

function isRequired({ draft }: FormattedProposal, item: Case): boolean {
  return !draft.suite.tests[draft.selection.included.indexOf(item)]!.optional
}

function heldBackFor(
  proposal: FormattedProposal,
  findings: ReadonlyMap<Case, NewTestFinding[]>,
): HeldBackCases {
  const heldBack = addedIn(proposal).flatMap((item) => {
    const reason = findings
      .get(item)
      ?.map(({ message, hint }) =>
        proposal.candidate.origin === 'track' ? `${message} ${hint}` : message,
      )
      .join(' ')
    return reason
      ? [[proposal.added.find((other) => isSameCase(other, item))!, { reason }] as const]
      : []
  })
  return new Map(heldBack)
}

function refusalForHeldBack(
  { info, candidate, draft }: FormattedProposal,
  heldBack: HeldBackCases,
): Refusal {
  const misses = [...heldBack].map(([item, { reason }]) => ({
    ...nameOfCase(item),
    expected: 'a test that passes the checks for new tests',
    actual: reason,
    code: testForReport(draft, item).body.text,
  }))
  return {
    status: 'no-fit',
    reason: `The new tests for ${count(heldBack.size, 'case')} did not pass the checks.`,
    advice: `Fix those tests in generators/${info.exercise.slug}.ts, or add their case types to its "accepts". To leave them out, run this command again with --partial.`,
    closest: { ...candidate, misses },
  }
}

/** After a timeout, times the existing suite. If that is slow too, runs the job with more time. */
async function runWithMoreTime(workspace: Workspace, job: RunJob): Promise<RunResult | undefined> {
  const limit = workspace.track.settings.verify.timeout
  const [old] = await runSuites(workspace, [{ ...job, suite: undefined }], {
    timeout: SLOW_FACTOR * limit,
  })
  const timeout = Math.ceil(SLOW_FACTOR * (old!.seconds ?? 0))
  return old!.timedOut || timeout <= limit
    ? undefined
    : (await runSuites(workspace, [job], { timeout }))[0]
}
