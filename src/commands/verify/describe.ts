import { describeHiddenDifference, escapeInvisible } from '../../support/visible.ts'
import { quote } from '../../support/words.ts'
import { fullDescription } from '../../track/cases/case.ts'
import type { Test } from '../../engine/map/mapped-suite.ts'
import type { TestOutcome } from '../../engine/runner.ts'

const LABEL_WIDTH = 10

/** A failed test's message and values, formatted so that the difference is visible. */
export function describeOutcome({ message, expected, actual }: TestOutcome): string {
  const labelled = (label: string, text: string | undefined): string | undefined =>
    text === undefined
      ? undefined
      : label.padEnd(LABEL_WIDTH) +
        escapeInvisible(text).replaceAll('\n', `\n${' '.repeat(LABEL_WIDTH)}`)
  const lines = (message ?? '').split('\n').map((line) => line.trim())
  const isInMessage = lines.includes(`Expected: ${expected}`) && lines.includes(`Actual: ${actual}`)
  return [
    message && escapeInvisible(message.trimEnd()),
    ...(isInMessage ? [] : [labelled('expected:', expected), labelled('actual:', actual)]),
    expected !== undefined && actual !== undefined && describeHiddenDifference(expected, actual),
  ]
    .filter(Boolean)
    .join('\n')
}

export function describeCase(test: Test): string {
  return `the case ${quote(fullDescription(test))}${test.uuid ? ` (${test.uuid})` : ''}`
}
