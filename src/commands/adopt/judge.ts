// Interprets the run of a proposed suite against the example solution: whether to refuse the
// exercise, and which new tests to hold back.
import path from 'node:path'
import { count, quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { account, generatedPart, testAtLine } from '../../runner/account.ts'
import { hasPassed, withStatus } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { PASSES_ON_STUB } from '../../runner/script.ts'
import { jobForSuite } from '../../runner/test-job.ts'
import type { Confirmed } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { isSameCase, type Hold } from './trial.ts'

const FAILS_SCRIPT =
  "With the generated test, the track's test script fails on the example solution."

interface Verdict {
  refusal: Refusal | undefined
  /** The `uncertain` cases that the example solution fails. The suite can be tried without them. */
  failedNewCases: Map<Case, Hold>
}

export function judge(workspace: Workspace, fit: Confirmed, result: RunResult): Verdict {
  const { draft, change, gained, doubtful = [] } = fit
  const part = generatedPart(workspace, draft, { ...change, text: change.after, encoding: 'utf-8' })
  const gainedBy = new Map<TestOutcome, Case>()
  for (const [test, outcome] of account(part, result).outcomes) {
    const own = draft.selection.included[part.tests.indexOf(test)]
    const item = own && gained.find((other) => isSameCase(other, own))
    if (item) gainedBy.set(outcome, item)
  }
  const codeOf = (test: TestOutcome): string | undefined => {
    const item = gainedBy.get(test)
    return item && testForReport(draft, item).body.text
  }
  const refusal = refusalOf(fit, result, codeOf)
  if (refusal?.status !== 'no-fit' || result.timedOut) return { refusal, failedNewCases: new Map() }
  const failed = withStatus(result, 'failed')
  const errors = (result.compileErrors ?? []).map((error) => {
    const isInSuite = path.basename(error.file) === path.basename(change.path)
    const test = isInSuite && error.line ? testAtLine(part, error.line) : undefined
    return { ...error, item: draft.selection.included[draft.suite.tests.indexOf(test!)] }
  })
  const errorOf = (item: Case): string | undefined =>
    errors.find((error) => error.item && isSameCase(error.item, item))?.message
  const holds = doubtful.flatMap((item): [Case, Hold][] => {
    // If the suite does not compile, hold back only the tests with errors. The rest run next time.
    if (doubtful.some(errorOf)) {
      const reason = `The generated test does not compile with the example solution: ${errorOf(item)?.split('\n')[0]}`
      return errorOf(item) ? [[item, { reason, isFailedByExample: true }]] : []
    }
    const outcome = failed.find((test) => gainedBy.get(test) === item)
    // If other tests failed, this one is not to blame. If none did, the whole run failed.
    if (!outcome && failed.length > 0) return []
    const [failure] = (outcome?.message ?? errors[0]?.message ?? result.fault ?? '').split('\n')
    const reason =
      `The example solution fails the generated test, so one of the two is wrong. ${failure}`.trim()
    return [[item, { reason, isFailedByExample: true }]]
  })
  return { refusal, failedNewCases: new Map(holds) }
}

/**
 * The new tests to hold back when the track's test script runs the suite. The script reports only
 * an exit code, so after a failure the suite is run with one new test at a time.
 */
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
  const hold = { reason: FAILS_SCRIPT, isFailedByExample: true }
  return new Map((failing.length > 0 ? failing : gained).map((item) => [item, hold]))
}

/**
 * A timeout in an existing test is not a failure, because the equivalence check has shown that the
 * test is unchanged. This keeps the result independent of the machine's load.
 */
function refusalOf(
  { subject, candidate, gained }: Confirmed,
  result: RunResult,
  gainedCodeOf: (test: TestOutcome) => string | undefined,
): Refusal | undefined {
  const isGained = (test: TestOutcome): boolean => gainedCodeOf(test) !== undefined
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
  const fault =
    result.install ??
    (result.compileErrors?.[0]?.message ?? result.fault)?.split('\n')[0] ??
    'No test ran.'
  if (old ?? gained.length === 0) {
    const reason = old
      ? `The example solution fails the existing test ${quote(old.name)}.`
      : `The suite does not run with the example solution. ${fault}`
    return {
      status: 'left-alone',
      reason,
      advice: `Make "trackgen verify ${slug}" pass first.`,
      generator: candidate,
    }
  }
  const misses = failed.map((test) => ({
    description: test.name,
    expected: test.expected ?? 'a pass',
    actual: test.actual ?? test.message?.split('\n')[0] ?? 'a failure',
    code: gainedCodeOf(test),
  }))
  return {
    status: 'no-fit',
    reason:
      failed.length > 0
        ? `The example solution fails ${count(failed.length, 'included case')} that had no test before.`
        : `The suite does not run with the new tests. ${fault}`,
    advice: result.timedOut
      ? 'If the example solution is only slow, raise --timeout.'
      : `Either the example solution or the generated test is wrong. Fix the example solution, write generators/${slug}.ts yourself, or exclude those cases in tests.toml.`,
    closest: { ...candidate, misses },
  }
}
