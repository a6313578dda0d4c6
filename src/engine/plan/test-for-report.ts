import { keyOfCase, type Case } from '../../track/cases/case.ts'
import { Code } from '../code/code.ts'
import { flushLeft } from '../layout/forms.ts'
import { fillBodyPlaceholders } from '../layout/numbering.ts'
import type { Test } from '../map/mapped-suite.ts'
import type { Draft } from './draft.ts'

/**
 * Returns a case's test for a report, with the placeholders for its title, name and number filled
 * in. A case that is not in the suite is numbered as if it came last.
 */
export function testForReport(
  { request, suite, selection }: Draft,
  item: Case,
  test: Test = suite.mapCase(item),
): Test {
  if (!request.target.reader) return test
  const index = selection.included.findIndex((other) => keyOfCase(other) === keyOfCase(item))
  const tests = index < 0 ? [...suite.tests, test] : suite.tests
  const filled = fillBodyPlaceholders(request, { ...suite, tests }).tests.at(index)!
  return { ...filled, body: new Code(flushLeft(filled.body.text)) }
}
