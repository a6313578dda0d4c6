import { failure, warning, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import { readText } from '../../support/files/text.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { matchResults } from '../../runner/match-results.ts'
import { withStatus } from '../../runner/job.ts'
import { unskipSuite } from '../../runner/stage.ts'
import { describeOutcome } from './describe.ts'
import { locateTest, type ExerciseUnderTest } from './exercise.ts'

export function hasOptionalTests({ files, target }: ExerciseUnderTest): boolean {
  return files.test.some((file) => {
    const text = readText(file)?.text ?? ''
    return unskipSuite(text, target, true) !== unskipSuite(text, target, false)
  })
}

/** The tests that ran only when the optional tests were enabled. */
export function optionalOutcomes(required: RunResult, all: RunResult): TestOutcome[] {
  if (all.isOpaque) return withStatus(all, 'failed')
  const ran = ({ tests }: RunResult): TestOutcome[] =>
    tests.filter(({ status }) => status !== 'skipped')
  const names = ran(required).map(({ name }) => name)
  // Each name is matched only once, since two tests may have the same name.
  return ran(all).filter(({ name }) => {
    const index = names.indexOf(name)
    if (index !== -1) names.splice(index, 1)
    return index === -1
  })
}

/**
 * Reports tests that stay skipped. A skipped test is optional only if its generator says so, or if
 * it runs when optional tests are enabled. Any other has a skip marker that the target does not
 * know, and so checks nothing.
 */
export function checkSkipped(
  subject: ExerciseUnderTest,
  result: RunResult,
  optional: readonly TestOutcome[],
): Problem[] {
  const { generated, target } = subject
  const skipped = withStatus(result, 'skipped')
  const ran = result.tests.length - skipped.length
  // These situations are reported elsewhere, and so is a skipped generated test that is required.
  if (result.fault !== undefined || ran === 0 || target.site?.skippedFault) return []
  const ofGenerator = generated ? [...matchResults(generated, result).outcomes.values()] : []
  const unexpected = skipped.filter(
    (test) => !ofGenerator.includes(test) && !optional.some(({ name }) => name === test.name),
  )
  if (unexpected.length === 0) return []
  // If the target knows the site's runner, a few tests may be skipped there too, on purpose.
  const report = target.site?.enableOptional && unexpected.length < ran ? warning : failure
  return [
    report(
      `${count(unexpected.length, 'test is', 'tests are')} still skipped, but not marked as optional.`,
      {
        ...locateTest(subject, unexpected[0]!.name),
        detail: unexpected.map(({ name }) => name).join('\n'),
        hint: "Use the track's usual marker for a skipped or optional test. If the test already uses it, make the target's unskip or site.enableOptional remove that marker.",
      },
    ),
  ]
}

/** An optional test cannot fail a student's solution, so its failure is only a warning. */
export function checkOptional(
  subject: ExerciseUnderTest,
  outcomes: readonly TestOutcome[],
  { fault, isOpaque }: RunResult,
): Problem[] {
  const problems = outcomes
    .filter(({ status }) => status === 'failed')
    .map((outcome) =>
      warning(
        `The example solution fails ${isOpaque ? 'an optional test' : `the optional test ${quote(outcome.name)}`}.`,
        {
          ...locateTest(subject, outcome.name),
          detail: describeOutcome(outcome),
        },
      ),
    )
  if (fault === undefined) return problems
  const [first = '', ...rest] = fault.split('\n')
  return [
    ...problems,
    warning(`The optional tests cannot run on the example solution. ${first}`, {
      file: subject.files.test[0],
      detail: rest.join('\n') || undefined,
    }),
  ]
}
