// What the example's run says about a suite that has passed the gate.
import { count, quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { account, generatedPart } from '../../runner/account.ts'
import { hasPassed, withStatus } from '../../runner/job.ts'
import type { Confirmed } from './confirm.ts'
import type { Refusal } from './outcome.ts'
import { isSameCase } from './trial.ts'

interface Verdict {
  refusal: Refusal | undefined
  /** The doubtful cases that it fails. The suite may do without them. */
  misshapen: Case[]
}

export function judge(workspace: Workspace, fit: Confirmed, result: RunResult): Verdict {
  const { draft, change, gained, doubtful } = fit
  const part = generatedPart(workspace, draft, { ...change, text: change.after, encoding: 'utf-8' })
  const gainedBy = new Map<TestOutcome, Case>()
  for (const [test, outcome] of account(part, result).outcomes) {
    const own = draft.selection.included[part.tests.indexOf(test)]
    const item = own && gained.find((other) => isSameCase(other, own))
    if (item) gainedBy.set(outcome, item)
  }
  const refusal = refusalOf(fit, result, (test) => gainedBy.has(test))
  if (refusal?.status !== 'no-fit' || result.timedOut) return { refusal, misshapen: [] }
  // A suite that does not compile has no failed test to point at.
  const failed = withStatus(result, 'failed').map((test) => gainedBy.get(test))
  const isBlamed = (item: Case): boolean => failed.length === 0 || failed.includes(item)
  return { refusal, misshapen: doubtful?.cases.filter(isBlamed) ?? [] }
}

/**
 * The gate has shown that the old tests are the same, so a run that is only slow says nothing
 * against them. That keeps the machine's load out of the result.
 */
function refusalOf(
  { subject, candidate, gained }: Confirmed,
  result: RunResult,
  isGained: (test: TestOutcome) => boolean,
): Refusal | undefined {
  const { slug } = subject.exercise
  const isOnlySlow = (test: TestOutcome): boolean =>
    !isGained(test) && /^.*(?:timeout|timed out|too slow)/i.test(test.message ?? '')
  const failures = withStatus(result, 'failed')
  const failed = failures.filter((test) => !isOnlySlow(test))
  const isExcused = result.timedOut
    ? gained.length === 0
    : result.fault === undefined && failures.length > 0
  if (hasPassed(result) || (failed.length === 0 && isExcused)) return undefined

  const old = failed.find((test) => !isGained(test))
  const fault = result.install ?? result.fault?.split('\n')[0] ?? 'No test ran.'
  if (old ?? gained.length === 0) {
    const reason = old
      ? `The example solution fails the old suite's test ${quote(old.name)}.`
      : `The suite does not run with the example solution. ${fault}`
    return {
      status: 'left-alone',
      reason,
      advice: `Make "trackgen verify ${slug}" pass first.`,
      generator: candidate,
    }
  }
  const misses = failed.map(({ name, expected, actual, message }) => ({
    description: name,
    expected: expected ?? 'a pass',
    actual: actual ?? message?.split('\n')[0] ?? 'a failure',
  }))
  return {
    status: 'no-fit',
    reason:
      failed.length > 0
        ? `The example solution fails ${count(failed.length, 'included case')} that the old suite lacks.`
        : `The suite does not run with the cases that it would gain. ${fault}`,
    advice: result.timedOut
      ? 'If the example is only slow, raise --timeout.'
      : 'Mend the example, or exclude those cases in tests.toml.',
    closest: { ...candidate, misses },
  }
}
