import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, isObject, getOwn, stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { mentions } from '../code/code.ts'
import type { Pattern, Shape, Steps, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { parsePattern } from './pattern.ts'
import { pick } from './pick.ts'

interface CaseStep {
  kind: string
  pattern: Pattern
  /** The values of the names in the pattern. */
  values: Record<string, unknown>
  check?: { expected: unknown } | 'fails'
}

/**
 * Reads a case's steps. The case's own `expected` is checked after the last step, unless it is the
 * placeholder `{}` or that step's pattern is itself an assertion.
 */
export function readSteps(
  testCase: TestCase,
  list: unknown,
  steps: Steps,
  as: Shape['as'],
): CaseStep[] {
  if (!Array.isArray(list) || !list.every(isObject)) {
    throw new TrackgenError(`The input ${quote(steps.list)} is not a list of steps.`, {
      hint: 'Set steps.list to the input key that contains a list of objects.',
    })
  }
  const read = list.map((step) => readStep(step, steps, as))
  const last = read.at(-1)
  if (!last || parsePattern([last.pattern].flat().at(-1)!).verb) return read
  const expected: unknown = testCase.expected
  if (!(isObject(expected) && Object.keys(expected).length === 0)) {
    if (last.check) throw new TrackgenError('Both the case and its last step have "expected".')
    last.check = { expected }
  }
  return read
}

function readStep(step: Record<string, unknown>, steps: Steps, as: Shape['as']): CaseStep {
  const { calls, fails = {} } = steps
  const kind = getOwn(step, steps.kind) as string
  const pattern = pick(calls, kind)
  const given = entriesOf(step).filter(
    ([key]) => key !== steps.kind && key !== 'expected' && !Object.hasOwn(fails, key),
  )
  const text = [pattern].flat().join('; ')
  const unread = given.find(([key]) => !mentions(text, key))
  if (unread) {
    throw new TrackgenError(
      `The pattern ${quote(text)} never reads ${quote(unread[0])} of the step ${stringify(step)}.`,
      { hint: 'Use it in the pattern, or add it to steps.fails if it marks a step that fails.' },
    )
  }
  const isFailing = Object.entries(fails).some(([key, value]) => getOwn(step, key) === value)
  const hasExpected = Object.hasOwn(step, 'expected')
  return {
    kind,
    pattern,
    values: Object.fromEntries(given.map(([key, value]) => [key, convert(value, getOwn(as, key))])),
    check: isFailing ? 'fails' : hasExpected ? { expected: step.expected } : undefined,
  }
}
