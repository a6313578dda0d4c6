import { warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { readText } from '../../support/files/text.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { unskipSuite } from '../../runner/stage.ts'
import { describeOutcome } from './describe.ts'
import { placeOfTest, type Subject } from './subject.ts'

export function hasOptionalTests({ files, target }: Subject): boolean {
  return files.test.some((file) => {
    const text = readText(file)?.text ?? ''
    return unskipSuite(text, target, true) !== unskipSuite(text, target, false)
  })
}

/** The tests that ran only when the optional ones were turned on. */
export function optionalOutcomes(required: RunResult, all: RunResult): TestOutcome[] {
  const ran = ({ tests }: RunResult): TestOutcome[] =>
    tests.filter(({ status }) => status !== 'skipped')
  const names = ran(required).map(({ name }) => name)
  // Each name is used up once, since two tests may share it.
  return ran(all).filter(({ name }) => {
    const index = names.indexOf(name)
    if (index !== -1) names.splice(index, 1)
    return index === -1
  })
}

/** An optional test judges no student, so its failure is only a warning. */
export function judgeOptional(
  subject: Subject,
  outcomes: readonly TestOutcome[],
  { fault }: RunResult,
): Problem[] {
  const problems = outcomes
    .filter(({ status }) => status === 'failed')
    .map((outcome) =>
      warning(`The example solution fails the optional test ${quote(outcome.name)}.`, {
        ...placeOfTest(subject, outcome.name),
        detail: describeOutcome(outcome),
      }),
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
