import { failure, type Place, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { placeAt, readText, type TextFile } from '../../support/files/text.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { withStatus } from '../../runner/job.ts'

/** Why a run against the example solution did not pass: nothing, if it did. */
export function explainFailure(file: string, result: RunResult): Problem[] {
  const failures = withStatus(result, 'failed')
  const suite = failures.length > 0 ? readText(file) : undefined
  const problems = failures.map((test) =>
    failure(`The example solution fails ${quote(test.name)}.`, {
      file,
      ...placeOfTest(suite, test.name),
      detail: describeOutcome(test),
    }),
  )
  if (result.fault !== undefined) {
    const [first = '', ...rest] = result.fault.split('\n')
    const hint = first.includes('did not finish')
      ? 'If it is only slow, raise --timeout, or timeout under [verify] in trackgen.toml.'
      : undefined
    return [
      ...problems,
      failure(`The suite cannot run on the example solution. ${first}`, {
        file,
        detail: rest.join('\n') || undefined,
        hint,
      }),
    ]
  }
  if (failures.length > 0 || withStatus(result, 'passed').length > 0) return problems
  return [failure('No test ran.', { file, hint: 'Write the tests, or generate them.' })]
}

export function describeOutcome({ message, expected, actual }: TestOutcome): string {
  const labelled = (label: string, text: string | undefined): string | undefined =>
    text === undefined
      ? undefined
      : `${label.padEnd(10)}${text.replaceAll('\n', `\n${' '.repeat(10)}`)}`
  return [message?.trimEnd(), labelled('expected:', expected), labelled('actual:', actual)]
    .filter(Boolean)
    .join('\n')
}

/** Finds a test by its groups' titles and its own, in order; runners do not all give a line. */
function placeOfTest(suite: TextFile | undefined, name: string): Place {
  if (!suite) return {}
  let offset = 0
  for (const title of name.split(' -> ')) {
    const found = [`'${title}'`, `"${title}"`, title]
      .map((text) => suite.text.indexOf(text, offset))
      .find((at) => at !== -1)
    offset = found ?? offset
  }
  return offset > 0 ? { line: placeAt(suite, offset).line } : {}
}
