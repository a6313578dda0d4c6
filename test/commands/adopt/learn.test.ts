import { describe, expect, test } from 'vitest'
import { learn, suiteIn, type HandWritten } from './support.ts'

const JEST = 'jest-javascript'
const doubles = (...numbers: number[]): HandWritten['cases'] => numbers.map((n) => [{ n }, 2 * n])
const double = (n: number) => `expect(work(${n})).toEqual(${2 * n})`

describe('the generator', () => {
  test('is declarative where that writes the same text', async () => {
    const bodies = [3, 4].map((n) => `expect(new Pair(${n}).sum()).toEqual(${2 * n})`)
    const { module } = await learn(JEST, doubles(3, 4), suiteIn(JEST, ...bodies))
    expect(module).toContain("call: 'new Pair(n).sum()'")
    expect(module).not.toContain('code`')
  })

  test('writes one statement for each step, also for steps in a new order', async () => {
    const push = (value: number) => ({ op: 'push', value })
    const pop = (expected: number) => ({ op: 'pop', expected })
    const cases = [
      [push(1), pop(1)],
      [push(2), push(3), pop(3)],
      [push(4), pop(4), push(5), pop(5)],
    ]
    const suite = suiteIn(
      'lua',
      'local s = work()\ns:push(1)\nassert.equal(1, s:pop())',
      'local s = work()\ns:push(2)\ns:push(3)\nassert.equal(3, s:pop())',
    )
    const result = await learn(
      'lua',
      cases.map((steps) => [{ steps }, {}]),
      suite,
    )
    expect(result).toMatchObject({ gained: ['case 3'] })
    expect(result.suite.replace(/\n */g, '; ')).toContain(
      's:push(4); assert.equal(4, s:pop()); s:push(5); assert.equal(5, s:pop())',
    )
  })

  test('writes the last step in its own way, and no step that the existing suite never takes', async () => {
    const steps = (...ops: string[]): HandWritten['cases'][0] => [
      { steps: ops.map((op, index) => ({ op, amount: 10 * ops.length + index })) },
      { error: 'no' },
    ]
    const cases = [
      steps('add', 'take'),
      steps('add', 'add', 'add'),
      steps('take', 'add', 'add', 'take'),
      steps('lend', 'add'),
    ]
    const suite = suiteIn(
      JEST,
      'const a = work()\na.add(20)\nexpect(() => a.take(21)).toThrow()',
      'const a = work()\na.add(30)\na.add(31)\nexpect(() => a.add(32)).toThrow()',
    )
    const result = await learn(JEST, cases, suite)
    expect(result).toMatchObject({ gained: ['case 3'], untested: ['case 4'] })
    expect(result.suite.replace(/\n */g, '; ')).toContain(
      'a.take(40); a.add(41); a.add(42); expect(() => a.take(43)).toThrow()',
    )
  })

  test('learns from a test of several cases, which stays, and is not repeated', async () => {
    const cases = [4, 7, 8, 9, 10, 11, 12].map((n): HandWritten['cases'][0] => [{ n }, n % 2 === 0])
    const even = (n: number) => `expect(work(${n})).${n % 2 ? 'toBeFalsy' : 'toBeTruthy'}()`
    const result = await learn(JEST, cases, suiteIn(JEST, even(4), `${even(7)}\n${even(8)}`))
    expect(result).toMatchObject({ kept: ['old 2'], untested: [] })
    expect(result.suite.match(/expect\(work.*\(\)/g)).toEqual([4, 9, 10, 11, 12, 7, 8].map(even))
  })

  test('writes each item of a list, and a name, as the existing tests do', async () => {
    const caseOf = (planet: string, ...xs: number[]): HandWritten['cases'][0] => [
      { planet, points: xs.map((x) => ({ x, y: x + 10 })) },
      xs[0] + 50,
    ]
    const suite = suiteIn(
      'python',
      'self.assertEqual(work([P(1, 11)]).on_mars(), 51)',
      'self.assertEqual(work([P(2, 12), P(3, 13)]).on_venus(), 52)',
    )
    const result = await learn(
      'python',
      [caseOf('Mars', 1), caseOf('Venus', 2, 3), caseOf('Io', 4, 5, 6)],
      suite,
    )
    expect(result.suite).toContain('work([P(4, 14), P(5, 15), P(6, 16)]).on_io(), 54')
  })

  test("translates pseudo-code to a function, and never to a variable's data", async () => {
    const rows: [string, number[]][] = [
      ['(x) -> x + 1', []],
      ['(x) -> x + 1', []],
      ['(x) -> x * 2', [13, 14]],
      ['(x) -> x * 2', [13, 14]],
      ['(x) -> x * 2', [16, 17, 18]],
    ]
    const cases: HandWritten['cases'] = rows.map(([rule, list], n) => [
      { list, rule, start: n + 30 },
      n + 50,
    ])
    const bodies = rows.slice(0, 4).map(([rule, list], n) => {
      const made = list.length > 0 ? `List.of(${list.join(', ')})` : 'new List()'
      return `const list = ${made}\nexpect(list.fold(${rule.replace('-', '=')}, ${n + 30})).toBe(${n + 50})`
    })
    const suite = suiteIn(JEST, ...bodies).replaceAll("'old ", "'case ")
    const result = await learn(JEST, cases, suite)
    expect(result.module).not.toContain('List.of(13')
    expect(result).toMatchObject({ gained: ['case 5'] })
    expect(result.suite).toContain('List.of(16, 17, 18)')
  })

  test("translates pseudo-code to a function's name in one test, and to its text in another", async () => {
    const rules = ['(x) => x * x', '(x) => x + 1', '(x) => x * x', '(x) => x + 1']
    const cases: HandWritten['cases'] = rules.map((rule, n) => [{ n: n + 10, rule }, n + 50])
    const bodies = ['square', '(x) => ++x'].map(
      (rule, n) => `expect(work(${n + 10}, ${rule})).toBe(${n + 50})`,
    )
    const result = await learn(JEST, cases, suiteIn(JEST, ...bodies).replaceAll("'old ", "'case "))
    expect(result.suite).toContain('work(12, square)')
    expect(result.suite).toContain('work(13, (x) => ++x)')
  })

  test('keeps a heredoc, and leaves out a case whose text would become code in one', async () => {
    const cases: HandWritten['cases'] = ['a\nb', 'c\n d', 'e\nf', '#{exit}'].map((text, n) => [
      { n },
      text,
    ])
    const bodyOf = (n: number, text: string) =>
      `expected = <<~TEXT.chomp\n${text.replace(/^/gm, '  ')}\nTEXT\nassert_equal expected, Sample.work(${n})`
    const result = await learn(
      'ruby',
      cases,
      suiteIn('ruby', bodyOf(0, 'a\nb'), bodyOf(1, 'c\n d')).replaceAll('test_old', 'test_case'),
    )
    expect(result).toMatchObject({ gained: ['case 3'], untested: ['case 4'] })
    expect(result.suite).toContain('<<~TEXT.chomp\n      e\n      f\n    TEXT\n')
  })
})

test('the library generator is taken only for the tests that it leaves as they are', async () => {
  const cases: HandWritten['cases'] = [1, 2, 3].map((n) => [
    { startVerse: n, endVerse: n },
    [`The ${n} that is ${n}.`],
    'recite',
  ])
  const suite = (call: string) =>
    suiteIn(
      JEST,
      ...[1, 2].map((n) => `expect(${call}(${n})).toEqual(['The ${n}', 'that is ${n}.'])`),
    )
  expect(await learn(JEST, cases, suite('verse'), 'house')).toMatchObject({
    candidate: { origin: 'library' },

    gained: ['case 3'],
  })
  expect(await learn(JEST, cases, suite('stanza'), 'house')).toMatchObject({ status: 'no-fit' })
})

test('the library generator adds a test for a longer list, but not for a value of another kind', async () => {
  const verse = (n: unknown, ...clauses: string[]): HandWritten['cases'][0] => [
    { startVerse: n, endVerse: n },
    [clauses.join(' ')],
    'recite',
  ]
  const cases = [
    verse(1, 'The 1', 'that is 1.'),
    verse(2, 'The 2', 'that is 2.'),
    verse(3, 'The 3', 'that is 3', 'that is odd.'),
    verse([4], 'The 4', 'that is 4.'),
  ]
  const bodies = [1, 2].map((n) => `expect(verse(${n})).toEqual(['The ${n}', 'that is ${n}.'])`)
  expect(await learn(JEST, cases, suiteIn(JEST, ...bodies), 'house')).toMatchObject({
    candidate: { origin: 'library' },
    gained: ['case 3'],
    untested: ['case 4'],
  })
})

describe('what is not learned', () => {
  const titled = (...bodies: string[]) => suiteIn(JEST, ...bodies).replaceAll("'old ", "'case ")

  test.for([
    [
      'results that no rule gives',
      doubles(3, 4, 5),
      titled(...[3, 4, 5].map((n) => `expect(work(${n})).toEqual('${'x'.repeat(n)}')`)),
    ],
    [
      'an input that is a constant in another spelling',
      [
        [{ n: 3, unit: 'km' }, 6],
        [{ n: 4, unit: 'km' }, 8],
        [{ n: 5, unit: 'm' }, 10],
      ],
      titled('expect(work(3, 1000)).toBe(6)', 'expect(work(4, 1000)).toBe(8)'),
    ],
    [
      'a lone test whose input and result are equal',
      [
        [{ n: 1 }, 1],
        [{ n: 2 }, 4],
      ],
      titled('expect(work(1)).toBe(1)'),
    ],
  ] as [string, HandWritten['cases'], string][])('%s', async ([, cases, suite]) => {
    expect(await learn(JEST, cases, suite)).toMatchObject({
      status: 'no-fit',
      advice: expect.any(String),
    })
  })

  test('a case that no existing test shows how to write gets no test, and is named', async () => {
    const cases: HandWritten['cases'] = [
      ...doubles(3, 4, 5, 6),
      [{ n: -1 }, { error: 'no' }],
      [{ n: 8 }, 4, 'halve'],
    ]
    const result = await learn(JEST, cases, suiteIn(JEST, ...[3, 4, 5, 6].map(double)))
    expect(result).toMatchObject({ gained: [], untested: ['case 5', 'case 6'] })
  })

  test('a shape that was seen only with an empty input refuses any other', async () => {
    const cases: HandWritten['cases'] = [3, 4].map((n) => [{ n, skip: [] }, 2 * n])
    const { module } = await learn(JEST, cases, suiteIn(JEST, double(3), double(4)))
    expect(module).toContain("work: '{ n: integer, skip: [] } -> integer'")
    expect(module).not.toContain('ignore')
  })

  test('a shape that reads one of two equal inputs is not used where they differ', async () => {
    const cases: HandWritten['cases'] = [3, 4, 5, 6].map((n) => [
      { n, last: Math.max(n, 4 * n - 15) },
      2 * n,
    ])
    const result = await learn(JEST, cases, suiteIn(JEST, double(3), double(4)))
    expect(result).toMatchObject({ gained: ['case 3'], untested: ['case 4'], problems: [] })
    expect(result.module).toContain('last: same(input.n)')
  })

  test('a verdict is not learned from the property, however well that fits', async () => {
    const cases: HandWritten['cases'] = [
      [{ n: 4 }, true, 'even'],
      [{ n: 6 }, false, 'odd'],
      [{ n: 7 }, true, 'odd'],
    ]
    const suite = titled('expect(even(4)).toBeTruthy()', 'expect(odd(6)).toBeFalsy()')
    const { suite: made } = await learn(JEST, cases, suite)
    expect(made).toContain('expect(odd(7)).toBeTruthy()')
  })

  test("a lone test that only has some of a case's data teaches no shape", async () => {
    const cases: HandWritten['cases'] = [
      ...doubles(13, 14, 15, 16),
      [{ n: 1, m: 70, k: 80 }, { error: 'no' }],
      [{ n: 2, m: 71, k: 81 }, { error: 'no' }],
    ]
    const suite = suiteIn(JEST, ...[13, 14, 15, 16].map(double), 'expect(work(70)).toEqual(80)')
    expect(await learn(JEST, cases, suite)).toMatchObject({ gained: [], kept: ['old 5'] })
  })

  test("a test with its case's inputs in each other's places stays hand-written", async () => {
    const cases: HandWritten['cases'] = [[13], [14], []].map((list, n) => [
      { list, from: n + 2, to: n + 7 },
      n + 20,
    ])
    const bodies = ['[13], 2).to(7', '[14], 3).to(8', '[], 9).to(4'].map(
      (args, n) => `expect(work(${args})).toBe(${n + 20})`,
    )
    expect(await learn(JEST, cases, titled(...bodies))).toMatchObject({ kept: ['case 3'] })
  })

  test("a hand-written test of a track's own case stays the only one, though the case has no UUID", async () => {
    const suite = titled(double(3), double(4), 'expect(work(big())).toEqual(0)')
    const own = [{ description: 'case 3', property: 'work', input: { n: 'big' }, expected: 0 }]
    const result = await learn(JEST, doubles(3, 4), suite, 'sample', own)
    expect(result).toMatchObject({ gained: [], kept: ['case 3'] })
    expect(result.suite).not.toContain("'big'")
  })

  test('a case that a loop tests is not generated a second time', async () => {
    const loop =
      '  for (const [n, twice] of [[8, 16]]) test(`of ${n}`, () => { expect(work(n)).toEqual(twice) })\n})\n'
    const result = await learn(
      JEST,
      doubles(3, 4, 8),
      suiteIn(JEST, double(3), double(4)).replace(/\}\)\n$/, loop),
    )
    expect(result).toMatchObject({ gained: [], untested: [] })
    expect(result.suite).not.toContain('work(8)')
  })

  test('a suite that does not parse is skipped', async () => {
    expect(await learn(JEST, doubles(3), 'const a = 1\ntest(((\n')).toMatchObject({
      status: 'left-alone',
      reason: expect.stringContaining('Line 2'),
    })
  })
})
