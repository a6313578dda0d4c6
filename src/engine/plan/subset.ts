// Renders a draft again with other tests, for trial runs and for comparisons.
import { partOfTest, renderRegions } from '../layout/regions.ts'
import type { Test } from '../map/mapped-suite.ts'
import type { Draft } from './draft.ts'

/** The text of each region, with `tests` instead of the draft's generated tests. */
export function renderWithTests(
  { request, regions, suite }: Draft,
  tests: Test[],
  bonus = suite.bonus,
): string[] {
  return renderRegions(request, regions, { ...suite, tests, bonus })
}

/**
 * The text of each region, with only these tests and no bonus tests. Every other part keeps its
 * first test, because some languages do not allow an empty class or group.
 */
export function renderSubset(draft: Draft, tests: readonly Test[]): string[] {
  const parts = new Set(tests.map(partOfTest))
  const others = draft.suite.tests.filter(
    (test) => !parts.has(partOfTest(test)) && parts.add(partOfTest(test)),
  )
  return renderWithTests(draft, [...tests, ...others], [])
}
