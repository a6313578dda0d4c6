import { expect, test } from 'vitest'
import { readLibtest } from '../../../src/languages/rust/libtest.ts'

const statuses = (stdout: string) => {
  const { tests, isComplete } = readLibtest(stdout)
  return [isComplete, ...tests.map(({ name, status }) => `${name}: ${status}`)]
}

test('output that the harness does not capture changes no result', () => {
  const stdout = `
running 4 tests
test a ... look
FAILED
test b ... FAILED
ok
test m::c - should panic ... ok
test src/lib.rs - d (line 3) - compile fail ... ok

failures:

failures:
    a

test result: FAILED. 3 passed; 1 failed; 0 ignored
`
  expect(statuses(stdout)).toEqual([
    true,
    'a: failed',
    'b: passed',
    'm -> c: passed',
    'src/lib.rs - d (line 3): passed',
  ])
})

test('a program that stops, or whose totals disagree, is incomplete', () => {
  const start = 'running 3 tests\ntest a ... ok\ntest b ... FAILED\ntest c ... '
  expect(statuses(start)).toEqual([false, 'a: passed', 'b: failed'])
  expect(statuses(`${start}ok\n\ntest result: FAILED. 1 passed;`)[0]).toBe(false)
  expect(statuses('')).toEqual([false])
})
