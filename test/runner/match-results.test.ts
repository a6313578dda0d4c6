import { expect, test } from 'vitest'
import { matchByName } from '../../src/runner/match-results.ts'

test('a test is not matched to the outcome of another whose name contains its own', () => {
  const tests = [1, 10, 2].map((n) => ({
    test: { description: `mutant ${n}`, name: `mutant_${n}`, optional: false },
  }))
  const reported = ['Suite -> test_mutant_2', 'Suite -> test_mutant_10'].map((name) => ({
    name,
    status: 'failed' as const,
  }))
  const outcomes = matchByName(tests as never, reported)
  expect(tests.map((item) => outcomes.get(item as never))).toEqual([
    undefined,
    reported[1],
    reported[0],
  ])
})
