// Finds the hand-written test that seems to cover each case.
import { readText, withLineEnds } from '../support/files/text.ts'
import { unlessInvalid } from '../support/problem.ts'
import type { Case } from '../track/cases/case.ts'
import type { ReadingFacts } from '../engine/suite-facts.ts'
import { excerptsOf } from '../reader/excerpts.ts'
import { loopsIn, type ReadSuite, type ReadTest } from '../reader/model.ts'
import { createSuiteReader } from '../reader/suite.ts'
import { containsData, pairTests } from './pairing.ts'

/**
 * Maps each covered case to its test, or to `undefined` if a loop covers it. `generated` has the
 * tests that a generator writes. A longer test covers a case if it contains all their statements.
 */
export function findCovering(
  suite: ReadSuite,
  tests: readonly ReadTest[],
  cases: readonly Case[],
  facts: ReadingFacts,
  generated: ReadonlyMap<Case, ReadTest> = new Map(),
): Map<Case, ReadTest | undefined> {
  const covering = new Map<Case, ReadTest | undefined>(
    pairTests(suite, tests, cases).map(({ test, item }) => [item, test]),
  )
  const loops = loopsIn(suite.root)
  for (const item of cases.filter((other) => !covering.has(other))) {
    const own = generated.get(item)?.normal.map(({ key }) => key)
    const containsAll = ({ normal }: ReadTest): boolean =>
      own?.every((key) => normal.some((term) => term.key === key)) ?? false
    const coveringTest = tests.find((test) => [test, ...excerptsOf(test, facts)].some(containsAll))
    if (coveringTest || loops.some(({ terms }) => containsData(terms, item)))
      covering.set(item, coveringTest)
  }
  return covering
}

/** Whether a test has several assertions, and one of them contains all of a case's data. */
export function hasAssertionFor(test: ReadTest, item: Case, facts: ReadingFacts): boolean {
  return excerptsOf(test, facts).some(({ normal }) => containsData(normal, item))
}

/** Reads a test file. Returns `undefined` if no tests are found in it. */
export async function readTestFile(
  facts: ReadingFacts,
  path: string,
): Promise<ReadSuite | undefined> {
  const read = await createSuiteReader(facts, path)
  const suite = unlessInvalid(() => read(withLineEnds(readText(path)?.text ?? '', '\n')))
  return suite && suite.tests.length + loopsIn(suite.root).length > 0 ? suite : undefined
}
