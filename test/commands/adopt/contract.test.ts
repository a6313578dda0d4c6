// Suites whose example solution would also pass with a different API. The last case is always new
// to the suite, so that its test shows what has been learned.
import { expect, test } from 'vitest'
import { learn, suiteIn, type HandWritten, type TargetName } from './support.ts'

type Row = [string, TargetName, (n: number) => HandWritten['cases'][0], (n: number) => string]

const ROWS: Row[] = [
  [
    'a list as one argument',
    'jest-javascript',
    (n) => [{ items: [n, 9] }, n + 20],
    (n) => `expect(new Bag([${n}, 9]).size).toBe(${n + 20})`,
  ],
  [
    'arguments by position',
    'python',
    (n) => [{ parts: [n], limit: n + 10 }, n + 20],
    (n) => `self.assertEqual(total(${n + 10}, [${n}]), ${n + 20})`,
  ],
  [
    'a method',
    'jest-javascript',
    (n) => [{ index: n }, [n + 20]],
    (n) => `expect(new Grid().row(${n})).toEqual([${n + 20}])`,
  ],
  [
    'a result that is an object of the solution',
    'jest-javascript',
    (n) => [{ r: [n, 7] }, [n + 20, 9]],
    (n) => `expect(new Ratio(${n}, 7).twice()).toEqual(new Ratio(${n + 20}, 9))`,
  ],
  [
    'a truthy or falsy result',
    'ruby',
    (n) => [{ n }, n % 2 === 0],
    (n) => `${n % 2 === 0 ? 'assert' : 'refute'} Sample.even?(${n})`,
  ],
  [
    'a number as text',
    'jest-javascript',
    (n) => [{ n }, n + 20],
    (n) => `expect(work(${n}).toString()).toEqual('${n + 20}')`,
  ],
  [
    'some fields of the result',
    'jest-javascript',
    (n) => [{ n }, { a: n + 20, b: n + 30, c: n + 40 }],
    (n) => `const r = work(${n}); expect(r.a).toBe(${n + 20}); expect(r.b).toBe(${n + 30})`,
  ],
  [
    'two decimals',
    'jest-javascript',
    (n) => [{ n: n + 5 }, n + 0.25],
    (n) => `expect(work(${n + 5})).toBeCloseTo(${n + 0.25}, 2)`,
  ],
  [
    'any order',
    'python',
    (n) => [{ n }, [n + 20, 7]],
    (n) => `self.assertCountEqual(work(${n}), [${n + 20}, 7])`,
  ],
  [
    'a whole error',
    'jest-javascript',
    (n) => [{ n }, { error: `no ${n}` }],
    (n) => `expect(() => work(${n})).toThrow(new Error('no ${n}'))`,
  ],
  [
    "the track's own error class",
    'jest-javascript',
    (n) => [{ n }, { error: 'no' }],
    (n) => `expect(() => work(${n})).toThrow(OwnError)`,
  ],
  [
    'null',
    'jest-javascript',
    (n) => [{ list: [n, null] }, [n]],
    (n) => `expect(work([${n}, null])).toEqual([${n}])`,
  ],
  [
    'that the input is unchanged',
    'jest-javascript',
    (n) => [{ list: [n, 9] }, n + 20],
    (n) =>
      `const list = [${n}, 9]; expect(work(list)).toBe(${n + 20}); expect(list).toEqual([${n}, 9])`,
  ],
  [
    'an argument that is left out',
    'jest-javascript',
    (n) => [{ hour: n, minute: n % 2 ? 0 : n + 40 }, `at ${n}`],
    (n) => `expect(new Timer(${n}${n % 2 ? '' : `, ${n + 40}`}).text).toBe('at ${n}')`,
  ],
  [
    'an empty list that is left out',
    'jest-javascript',
    (n) => [{ n, items: n % 2 ? [] : [n + 40] }, n + 20],
    (n) => `expect(new Bag(${n % 2 ? '' : `[${n + 40}]`}).add(${n})).toBe(${n + 20})`,
  ],
  [
    'tostring',
    'lua',
    (n) => [{ n }, `at ${n}`],
    (n) => `assert.are.equal('at ${n}', tostring(work(${n})))`,
  ],
  [
    'tuples',
    'python',
    (n) => [{ n }, [[n + 20, 7]]],
    (n) => `self.assertEqual(work(${n}), [(${n + 20}, 7)])`,
  ],
  [
    'symbols',
    'ruby',
    (n) => [{ n }, `kind${n}`],
    (n) => `assert_equal :kind${n}, Sample.work(${n})`,
  ],
]

test.for(ROWS)('the new suite keeps %s', async ([, target, caseOf, bodyOf]) => {
  const numbers = [1, 2, 3, 4, 5]
  const result = await learn(
    target,
    numbers.map(caseOf),
    suiteIn(target, ...numbers.slice(0, -1).map(bodyOf)).replace(/old(?=[ _]\d)/g, 'case'),
  )
  expect(result).toMatchObject({ kept: [], gained: ['case 5'], notes: [], problems: [] })
  for (const n of numbers) expect(result.suite).toContain(bodyOf(n))
})

const DOUBLES: HandWritten['cases'] = [3, 4, 5, 7].map((n) => [{ n }, 2 * n])

test('an optional test stays optional, with its comment and its time limit', async () => {
  const suite = suiteIn(
    'jest-javascript',
    ...[3, 4, 5, 7].map((n) => `expect(work(${n})).toBe(${2 * n})`),
  )
    .replace("xtest('old 4'", "// Try it once the others pass.\n  test.skip('old 4'")
    .replace('toBe(14) }', 'toBe(14) }, 20 * 1000')
  const result = await learn('jest-javascript', DOUBLES, suite)
  expect(result).toMatchObject({ kept: [], gained: [] })
  expect(result.suite).toMatch(
    /\/\/ Try it once the others pass\.\n +test\.skip\('old 4'[^}]*\}, 20 \* 1000\)/,
  )
})

test('a skipped test stays skipped in Python', async () => {
  const suite = suiteIn(
    'python',
    ...[3, 4, 5, 7].map((n) => `self.assertEqual(work(${n}), ${2 * n})`),
  )
  const result = await learn(
    'python',
    DOUBLES,
    suite.replace('def test_old_4', '@unittest.skip("extra")\n    def test_old_4'),
  )
  expect(result).toMatchObject({ kept: [] })
  expect(result.suite).toMatch(/@unittest\.skip\("extra"\)\n +def test_old_4/)
  expect(result.draft.suite.tests.map(({ optional }) => optional)).toEqual([
    false,
    false,
    false,
    true,
  ])
})

test('a repeat stays, and so does a hand-written test that has the title of a case', async () => {
  const suite = suiteIn(
    'jest-javascript',
    'expect(work.length).toBe(1)',
    ...[3, 4, 5].map((n) => `expect(work(${n})).toBe(${2 * n})`),
    'const twice = work(3); expect(twice).toBe(6)',
    'expect(work(7)).toBeGreaterThan(13)',
    'expect(work(50)).toBe(100)',
  )
    .replace('old 6', 'case 4')
    .replace('old 7', 'case 1')
  const result = await learn('jest-javascript', DOUBLES, suite)
  expect(result).toMatchObject({
    gained: [],
    kept: ['old 1', 'old 5', 'case 4', 'case 1'],
    bare: suite,
  })
})
