import { warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { matchResults } from '../../runner/match-results.ts'
import { locateTest, type ExerciseUnderTest } from './exercise.ts'

const SUITE_SECONDS = 20

/**
 * Warns if the example solution exceeds the site's time limits. Its machines differ in speed.
 */
export function checkTimeLimits(subject: ExerciseUnderTest, result: RunResult): Problem[] {
  const { suiteSeconds = SUITE_SECONDS, testSeconds } = subject.target.site ?? {}
  const marked = markedLimits(subject, result)
  const problems = result.tests.flatMap((outcome) => {
    const { name, seconds = 0 } = outcome
    const limit = marked.get(outcome) ?? testSeconds
    if (limit === undefined || seconds <= limit) return []
    if (!marked.has(outcome) && hasOwnLimit(subject, result, outcome)) return []
    return warning(
      `The example solution takes ${seconds.toFixed(1)} s in ${quote(name)}, and the test's limit is ${limit} s.`,
      {
        ...locateTest(subject, name),
        hint: 'Give the test a longer limit, make it optional, or speed up the example solution.',
      },
    )
  })
  const { seconds = 0 } = result
  if (seconds <= suiteSeconds) return problems
  const message = `The example solution takes ${seconds.toFixed(1)} s, and the site stops a suite after ${suiteSeconds} s.`
  const hint = 'Make the slowest tests optional, or speed up the example solution.'
  return [...problems, warning(message, { file: subject.files.test[0], hint })]
}

/** The time limits that the generator has set. */
function markedLimits(
  { generated }: ExerciseUnderTest,
  result: RunResult,
): Map<TestOutcome, number> {
  const outcomes = generated ? [...matchResults(generated, result).outcomes] : []
  return new Map(
    outcomes.flatMap(([{ test }, outcome]) => (test.timeout ? [[outcome, test.timeout]] : [])),
  )
}

/** Whether the test's code sets a time limit. The code is assumed to end at the next test. */
function hasOwnLimit(
  subject: ExerciseUnderTest,
  { tests }: RunResult,
  { name }: TestOutcome,
): boolean {
  const { suite, target } = subject
  const start = locateTest(subject, name).line
  if (!suite || start === undefined) return false
  const later = tests.map((test) => locateTest(subject, test.name).line ?? 0)
  const end = Math.min(...later.filter((line) => line > start))
  const code = suite.text.split('\n').slice(start - 1, end - 1)
  return target.site?.hasOwnLimit?.(code.join('\n'), suite.text) ?? false
}
