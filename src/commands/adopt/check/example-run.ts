// Interprets the run of a proposed suite against the example solution: whether to refuse the
// exercise, and which new tests to hold back.
import path from 'node:path'
import { count, quote } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { testForReport } from '../../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../../../engine/runner.ts'
import { matchResults, locateGeneratedTests, testAtLine } from '../../../runner/match-results.ts'
import { hasPassed, withStatus } from '../../../runner/job.ts'
import { runSuites } from '../../../runner/run-suites.ts'
import { PASSES_ON_STUB } from '../../../runner/script.ts'
import { jobForSuite } from '../../../runner/partial-suite.ts'
import type { FormattedProposal } from '../proposal.ts'
import type { Refusal } from '../outcome.ts'
import { isSameCase, type HoldBack } from '../generator/evaluate.ts'

const FAILS_SCRIPT =
  "With the generated test, the track's test script fails on the example solution."

interface RunVerdict {
  refusal: Refusal | undefined
  /** The `uncertain` cases that the example solution fails. The suite can be tried without them. */
  failedNewCases: Map<Case, HoldBack>
}

export function judgeExampleRun(
  workspace: Workspace,
  proposal: FormattedProposal,
  result: RunResult,
): RunVerdict {
  const { draft, change, added, uncertain = [] } = proposal
  const part = locateGeneratedTests(workspace, draft, {
    ...change,
    text: change.after,
    encoding: 'utf-8',
  })
  const addedBy = new Map<TestOutcome, Case>()
  for (const [test, outcome] of matchResults(part, result).outcomes) {
    const own = draft.selection.included[part.tests.indexOf(test)]
    const item = own && added.find((other) => isSameCase(other, own))
    if (item) addedBy.set(outcome, item)
  }
  const codeOf = (test: TestOutcome): string | undefined => {
    const item = addedBy.get(test)
    return item && testForReport(draft, item).body.text
  }
  const refusal = refusalOf(proposal, result, codeOf)
  if (refusal?.status !== 'no-fit' || result.timedOut) return { refusal, failedNewCases: new Map() }
  const failed = withStatus(result, 'failed')
  const errors = (result.compileErrors ?? []).map((error) => {
    const isInSuite = path.basename(error.file) === path.basename(change.path)
    const test = isInSuite && error.line ? testAtLine(part, error.line) : undefined
    return { ...error, item: draft.selection.included[draft.suite.tests.indexOf(test!)] }
  })
  const errorOf = (item: Case): string | undefined =>
    errors.find((error) => error.item && isSameCase(error.item, item))?.message
  const holdBacks = uncertain.flatMap((item): [Case, HoldBack][] => {
    // If the suite does not compile, hold back only the tests with errors. The rest run next time.
    if (uncertain.some(errorOf)) {
      const reason = `The generated test does not compile with the example solution: ${errorOf(item)?.split('\n')[0]}`
      return errorOf(item) ? [[item, { reason, isFailedByExample: true }]] : []
    }
    const outcome = failed.find((test) => addedBy.get(test) === item)
    // If other tests failed, this one is not to blame. If none did, the whole run failed.
    if (!outcome && failed.length > 0) return []
    const [failure] = (outcome?.message ?? errors[0]?.message ?? result.fault ?? '').split('\n')
    const reason =
      `The example solution fails the generated test, so one of the two is wrong. ${failure}`.trim()
    return [[item, { reason, isFailedByExample: true }]]
  })
  return { refusal, failedNewCases: new Map(holdBacks) }
}

/**
 * The new tests to hold back when the track's test script runs the suite. The script reports only
 * an exit code, so after a failure the suite is run with one new test at a time.
 */
export async function judgeScriptRun(
  workspace: Workspace,
  { draft, added }: FormattedProposal,
  results: { example: RunResult; stub: RunResult | undefined },
  timeout: number | undefined,
): Promise<Map<Case, HoldBack>> {
  if (results.stub && hasPassed(results.stub))
    return new Map(added.map((item) => [item, { reason: PASSES_ON_STUB }]))
  if (hasPassed(results.example)) return new Map()
  const jobs = added.map((item) => {
    const others = added.filter((other) => other !== item)
    const tests = draft.suite.tests.filter(
      (_, index) => !others.some((other) => isSameCase(other, draft.selection.included[index]!)),
    )
    return jobForSuite(draft, tests)
  })
  const alone = added.length > 1 ? await runSuites(workspace, jobs, { timeout }) : []
  const failing = added.filter((_, index) => alone[index] && !hasPassed(alone[index]))
  const holdBack = { reason: FAILS_SCRIPT, isFailedByExample: true }
  return new Map((failing.length > 0 ? failing : added).map((item) => [item, holdBack]))
}

/**
 * A timeout in an existing test is not a failure, because the equivalence check has shown that the
 * test is unchanged. This keeps the result independent of the machine's load.
 */
function refusalOf(
  { info, candidate, added }: FormattedProposal,
  result: RunResult,
  addedCodeOf: (test: TestOutcome) => string | undefined,
): Refusal | undefined {
  const isAdded = (test: TestOutcome): boolean => addedCodeOf(test) !== undefined
  const { slug } = info.exercise
  const isOnlySlow = (test: TestOutcome): boolean =>
    !isAdded(test) && /^.*(?:timeout|timed out|too slow)/i.test(test.message ?? '')
  const failures = withStatus(result, 'failed')
  const failed = failures.filter((test) => !isOnlySlow(test))
  const isExcused = result.timedOut
    ? added.length === 0
    : result.fault === undefined && failures.length > 0
  if (hasPassed(result) || (failed.length === 0 && isExcused)) return undefined

  const old = failed.find((test) => !isAdded(test))
  const cause =
    result.install ??
    (result.compileErrors?.[0]?.message ?? result.fault)?.split('\n')[0] ??
    'No test ran.'
  if (old ?? added.length === 0) {
    const reason = old
      ? `The example solution fails the existing test ${quote(old.name)}.`
      : `The suite does not run with the example solution. ${cause}`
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
    code: addedCodeOf(test),
  }))
  return {
    status: 'no-fit',
    reason:
      failed.length > 0
        ? `The example solution fails ${count(failed.length, 'included case')} that had no test before.`
        : `The suite does not run with the new tests. ${cause}`,
    advice: result.timedOut
      ? 'If the example solution is only slow, raise --timeout.'
      : `Either the example solution or the generated test is wrong. Fix the example solution, write generators/${slug}.ts yourself, or exclude those cases in tests.toml.`,
    closest: { ...candidate, misses },
  }
}
