import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, isObject, own, stringify } from '../../support/values.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import { mentions } from '../code/code.ts'
import type { Shape, Steps, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { pick } from './pick.ts'

// Reads the cases that make several assertions: one for each step, or for each field.

export interface CaseStep {
  pattern: string
  /** What the names in the pattern stand for. */
  values: Record<string, unknown>
  check?: { expected: unknown }
}

/** A case's own `expected`, unless it is the filler `{}`, belongs to its last step. */
export function readSteps(testCase: TestCase, steps: Steps, as: Shape['as']): CaseStep[] {
  const given = own(testCase.input as Record<string, unknown>, steps.list)
  const list = convert(given, own(as, steps.list))
  if (!Array.isArray(list) || !list.every(isObject)) {
    throw new TrackgenError(`The input ${quote(steps.list)} is not a list of steps.`, {
      hint: 'Give steps.list the input key that holds a list of objects.',
    })
  }
  const read = list.map((step) => readStep(step, steps, as))
  const expected: unknown = testCase.expected
  const last = read.at(-1)
  if (last && !(isObject(expected) && Object.keys(expected).length === 0)) {
    if (last.check) throw new TrackgenError('Both the case and its last step have "expected".')
    last.check = { expected }
  }
  if (read.some(({ check }) => check)) return read
  throw new TrackgenError('No step has "expected", so the test would check nothing.', {
    hint: "Write this test's body with test().",
  })
}

function readStep(
  step: Record<string, unknown>,
  { kind, calls }: Steps,
  as: Shape['as'],
): CaseStep {
  const pattern = pick(calls, own(step, kind) as string)
  const given = entriesOf(step).filter(([key]) => key !== kind && key !== 'expected')
  const unread = given.find(([key]) => !mentions(pattern, key))
  if (unread) {
    throw new TrackgenError(
      `The pattern ${quote(pattern)} never reads ${quote(unread[0])} of the step ${stringify(step)}.`,
      { hint: 'Use it in the pattern.' },
    )
  }
  return {
    pattern,
    values: Object.fromEntries(given.map(([key, value]) => [key, convert(value, own(as, key))])),
    check: Object.hasOwn(step, 'expected') ? { expected: step.expected } : undefined,
  }
}

/** The members to check for `fields: true`. Their names come from the data, and become code. */
export function expectedFields(expected: unknown): [string, unknown][] {
  const fields = isObject(expected) ? entriesOf(expected) : []
  if (fields.length > 0 && fields.every(([name]) => isIdentifier(name))) return fields
  throw new TrackgenError(`${stringify(expected)} is not an object of named fields.`, {
    hint: "Name each field with its pattern, as in fields: { real: 'expected[0]' }.",
  })
}
