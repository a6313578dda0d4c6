// A learned generator must refuse a later case that it would get wrong, and must not learn a
// coincidence.
import { describe, expect, test } from 'vitest'
import { learn, suiteIn, type HandWritten } from './support.ts'

type Cases = HandWritten['cases']
const JEST = 'jest-javascript'
const titled = (...bodies: string[]) => suiteIn(JEST, ...bodies).replaceAll("'old ", "'case ")

const VERDICTS: [Cases, string] = [
  [
    [{ n: 2 }, true],
    [{ n: 3 }, false],
  ],
  titled('expect(work(2)).toBeTruthy()', 'expect(work(3)).toBeFalsy()'),
]
const CELLS: [Cases, string] = [
  [
    [{ xs: [11, 12] }, 23],
    [{ xs: [13, 14] }, 27],
  ],
  titled('expect(work(11).and(12)).toBe(23)', 'expect(work(13).and(14)).toBe(27)'),
]
const ITEMS: [Cases, string] = [
  [
    [{ n: 6 }, [12, 13]],
    [{ n: 7 }, [14, 15, 16]],
  ],
  titled(
    ...[
      [6, 12, 13],
      [7, 14, 15, 16],
    ].map(
      ([n, ...xs]) =>
        `const got = work(${n})\n${xs.map((x) => `expect(got).toContain(${x})`).join('\n')}`,
    ),
  ),
]
const BRANCHES: [Cases, string] = [
  [
    [{ a: 11, b: 12 }, 23],
    [{ a: 13, b: 14 }, 27],
    [{ a: -1, b: 5 }, { error: 'no' }],
    [{ a: -2, b: 5 }, { error: 'no' }],
  ],
  titled(
    'expect(work(11).and(12)).toBe(23)',
    'expect(work(13).and(14)).toBe(27)',
    'expect(() => work(-1)).toThrow()',
    'expect(() => work(-2)).toThrow()',
  ),
]
const steps = (...ops: string[]): Cases[0] => [
  { steps: ops.map((op, n) => ({ op, value: 10 * ops.length + n })) },
  {},
]
const STEPS: [Cases, string] = [
  [steps('put', 'get'), steps('put', 'put', 'get')],
  titled(
    'const s = work()\ns.add(20)\nexpect(s.top).toBe(21)',
    'const s = work()\ns.add(30)\ns.add(31)\nexpect(s.top).toBe(32)',
  ),
]

const HUGE: [Cases, string] = [
  [...VERDICTS[0], [{ n: 2n ** 70n }, true], [{ n: 2n ** 71n }, true]],
  titled(
    'expect(work(2)).toBeTruthy()',
    'expect(work(3)).toBeFalsy()',
    ...[70n, 71n].map((power) => `expect(work(BigInt('${2n ** power}'))).toBeTruthy()`),
  ),
]
const put = (value: number, works = true) => ({ value, works })
const ATTEMPTS: [Cases, string] = [
  [
    [{ steps: [put(11), put(12)] }, {}],
    [{ steps: [put(13), { works: false }] }, {}],
    [{ steps: [put(14), put(15), { works: false }] }, {}],
  ],
  titled(
    'const s = work()\nexpect(s.put(11)).toBeDefined()\nexpect(s.put(12)).toBeDefined()',
    'const s = work()\nexpect(s.put(13)).toBeDefined()\nexpect(() => s.get()).toThrow()',
    'const s = work()\nexpect(s.put(14)).toBeDefined()\nexpect(s.put(15)).toBeDefined()\nexpect(() => s.get()).toThrow()',
  ),
]
const LOOKUPS: [Cases, string] = [
  [
    [{ n: 6, words: ['ab'] }, { ab: 11 }],
    [
      { n: 7, words: ['cd', 'ef'] },
      { cd: 12, ef: 13 },
    ],
    [
      { n: 9, words: ['op', 'qr', 'st'] },
      { op: 21, qr: 22, st: 23 },
    ],
  ],
  titled(
    "const got = work(6)\nexpect(got.find('ab')).toBe(11)",
    "const got = work(7)\nexpect(got.find('cd')).toBe(12)\nexpect(got.find('ef')).toBe(13)",
    "const got = work(9)\nexpect(got.find('op')).toBe(21)\nexpect(got.find('qr')).toBe(22)\nexpect(got.find('st')).toBe(23)",
  ),
]

const DAYS: [Cases, string] = [
  [
    [{ year: 2013, month: 5 }, '2013-05-21'],
    [{ year: 2014, month: 6 }, '2014-06-17'],
    [{ year: 2015, month: 7 }, '2015-07-19'],
  ],
  titled(
    'expect(work(2013, 5)).toBe(21)',
    'expect(work(2014, 6)).toBe(17)',
    'expect(work(2015, 7)).toBe(19)',
  ),
]

const CONSTANTS: [Cases, string] = [
  [
    [{ of: 'pi' }, 31],
    [{ of: 'e' }, 27],
  ],
  titled('expect(work(Math.PI)).toBe(31)', 'expect(work(Math.E)).toBe(27)'),
]
const WORDS: [Cases, string] = [
  CONSTANTS[0],
  titled("expect(work('pi')).toBe(31)", "expect(work('e')).toBe(27)"),
]

const EMPTY_SETS: [Cases, string] = [
  [
    [{ a: [], b: [] }, true],
    [{ a: [], b: [11, 12] }, true],
    [{ a: [], b: [13, 14, 15] }, false],
    [{ a: [16, 17], b: [] }, false],
    [{ a: [18, 19, 20], b: [] }, true],
  ],
  titled(
    'expect(work.isBlank).toBeTruthy()',
    'expect(work.right([11, 12])).toBeTruthy()',
    'expect(work.right([13, 14, 15])).toBeFalsy()',
    'expect(work([16, 17]).left).toBeFalsy()',
    'expect(work([18, 19, 20]).left).toBeTruthy()',
  ),
]

describe('a later case', () => {
  // prettier-ignore
  test.for<[string, [Cases, string], Cases[0], string]>([
    ['a first error', VERDICTS, [{ n: -1 }, { error: 'no' }], 'its expected value is the error "no"'],
    ['null for a boolean', VERDICTS, [{ n: -1 }, null], 'its expected value is null'],
    ['another property', VERDICTS, [{ n: 4 }, true, 'other'], 'its property "other" is new'],
    ['one more key', VERDICTS, [{ n: 4, base: 2 }, true], 'the new key "base"'],
    ['a longer list that is indexed', CELLS, [{ xs: [1, 2, 3] }, 6], 'a list of 3 items'],
    ['a shorter one', CELLS, [{ xs: [1] }, 1], 'a list of 1 item'],
    ['no items to assert', ITEMS, [{ n: 1 }, []], 'a list of 0 items'],
    ['another value of an input that one branch leaves out', BRANCHES, [{ a: -3, b: 6 }, { error: 'no' }], 'input.b'],
    ['a new kind of step', STEPS, steps('drop', 'get'), '"drop"'],
    ['an integer beyond 2^53', VERDICTS, [{ n: 2n ** 70n }, true], 'but only integer is supported'],
    ['the other result in a branch that has had only one', HUGE, [{ n: 2n ** 72n }, false], 'but only'],
    ['a step that fails, where all of its kind have worked', ATTEMPTS, [{ steps: [put(16, false)] }, {}], 'input.steps[0]'],
    ['an unused input that is no longer the keys of the result', LOOKUPS, [{ n: 8, words: ['gh', 'ij'] }, { gh: 14 }], 'but only keys(expected) is supported'],
    ['a date in another month, of which only the day is tested', DAYS, [{ year: 2020, month: 1 }, '2020-02-01'], 'but only dateIn(input) is supported'],
    ['a sign that a name would lose', CONSTANTS, [{ of: '-pi' }, -31], 'is "-pi", but only lowercase is supported'],
    ['capitals that a name would lose', CONSTANTS, [{ of: 'Pi' }, 31], 'is "Pi", but only lowercase is supported'],
    ['the other result in a branch that always asserts true', EMPTY_SETS, [{ a: [], b: [] }, false], 'its expected value is false, but only true is supported'],
  ])('is refused: %s', async ([, [cases, suite], later, novelty]) => {
    const { generateWith } = await learn(JEST, cases, suite)
    expect(await generateWith(later)).toMatch(/^The generator does not accept the case "later"/)
    expect(await generateWith(later)).toContain(novelty)
  })

  test.for<[[Cases, string], Cases[0], string]>([
    [VERDICTS, [{ n: 5 }, false], 'expect(work(5)).toBeFalsy()'],
    [BRANCHES, [{ a: 1, b: 6 }, 7], 'expect(work(1).and(6)).toBe(7)'],
    [STEPS, steps('put', 'get', 'put', 'get'), 's.add(42)'],
    [DAYS, [{ year: 2020, month: 1 }, '2020-01-31'], 'expect(work(2020, 1)).toBe(31)'],
    [HUGE, [{ n: 2n ** 72n }, true], `BigInt('${2n ** 72n}')`],
    [LOOKUPS, [{ n: 8, words: ['gh'] }, { gh: 14 }], "find('gh')).toBe(14)"],
    [CONSTANTS, [{ of: 'ln2' }, 7], 'work(Math.LN2)'],
    [WORDS, [{ of: '-Pi' }, -31], "work('-Pi')"],
  ])('of a known kind is generated: %#', async ([[cases, suite], later, code]) => {
    const { generateWith } = await learn(JEST, cases, suite)
    expect(await generateWith(later)).toContain(code)
  })

  test('gets no test while adopting either, and the reason is kept with its test', async () => {
    const { gained, heldBack } = await learn(
      JEST,
      [...VERDICTS[0], [{ n: -1 }, { error: 'no' }]],
      VERDICTS[1],
    )
    expect(gained).toEqual([])
    expect([...heldBack.values()]).toMatchObject([
      { reason: expect.stringContaining('new kind of case') },
    ])
  })
})

describe('the learner', () => {
  const doubles: Cases = [
    [{ n: 13 }, 26],
    [{ n: 14 }, 28],
  ]
  const doubled = ['expect(work(13)).toBe(26)', 'expect(work(14)).toBe(28)']

  test("takes an error's wording from the error, though it equals the description", async () => {
    const error = (n: number, error: string, description: string): Cases[0] => [
      { n },
      { error },
      'work',
      { description },
    ]
    const cases = [
      ...doubles,
      error(-1, 'low', 'too small'),
      error(99, 'high', 'too big'),
      error(-2, 'low', 'far below'),
    ]
    const throwing = [
      "expect(() => work(-1)).toThrow('too small')",
      "expect(() => work(99)).toThrow('too big')",
    ]
    const { suite } = await learn(JEST, cases, titled(...doubled, ...throwing))
    expect(suite).toContain("expect(() => work(-2)).toThrow('too small')")
  })

  test('keys a table of messages by the error, though an input would do', async () => {
    const cases: Cases = [
      ['mon', 'a'],
      ['tue', 'b'],
      ['mon', 'a'],
      ['tue', 'b'],
    ].map(([day, error], n) => [{ day, n: n + 10 }, { error }])
    const bodies = cases.map(
      ([{ day, n }, { error }]) =>
        `expect(() => work('${day}', ${n})).toThrow('Bad ${error === 'a' ? 'one' : 'two'}')`,
    )
    const { generateWith } = await learn(JEST, cases, titled(...bodies))
    expect(await generateWith([{ day: 'mon', n: 1 }, { error: 'b' }])).toContain("'Bad two'")
  })

  test.for([
    ['other tests word differently', ['Cannot add', 'Cannot mix']],
    ['quotes an input', ['No word "add" here']],
  ] as [string, string[]][])('learns no wording of an error that %s', async ([, wordings]) => {
    const errors = [
      ['zero', 'Too small'],
      ['high', 'Too big'],
      ...wordings.map((wording) => ['odd', wording]),
    ]
    const words = ['nil', 'top', 'add', 'mix']
    const cases: Cases = [
      ...['ab', 'cd', 'ef', 'gh'].map((word, n): Cases[0] => [{ word }, n + 20]),
      ...errors.map(([error], n): Cases[0] => [{ word: words[n] }, { error }]),
    ]
    const bodies = cases.map(([{ word }, expected], n) =>
      n < 4
        ? `expect(work('${word}')).toBe(${expected})`
        : `expect(() => work('${word}')).toThrow('${errors[n - 4][1]}')`,
    )
    const { module, kept } = await learn(JEST, cases, titled(...bodies))
    expect(module).toContain('Too small')
    expect(module).not.toContain(wordings[0])
    expect(kept).toHaveLength(wordings.length)
  })

  test('learns no wording of an error that has a number of its input', async () => {
    const cases: Cases = [
      ...doubles,
      [{ n: -4 }, { error: 'negative' }],
      [{ n: 97 }, { error: 'prime' }],
    ]
    const suite = titled(
      ...doubled,
      "expect(() => work(-4)).toThrow('Below zero')",
      "expect(() => work(97)).toThrow('97 is prime')",
    )
    const { module, kept } = await learn(JEST, cases, suite)
    expect(module).toContain('Below zero')
    expect(module).not.toContain('97')
    expect(kept).toHaveLength(1)
  })

  test("does not put one property's title pattern around another's descriptions", async () => {
    const cases: Cases = [
      ...doubles,
      ...[15, 16, 17].map((n): Cases[0] => [{ n }, n + 100, 'other']),
    ]
    const suite = titled(...doubled, 'expect(other(15)).toBe(115)').replace(
      /'case ([12])/g,
      "'doubles in case $1",
    )
    expect((await learn(JEST, cases, suite)).suite).toContain("'case 4'")
  })

  test('does not take one wording of two errors for that of any error', async () => {
    const { generateWith } = await learn(
      JEST,
      [...doubles, [{ n: -1 }, { error: 'low' }], [{ n: 99 }, { error: 'high' }]],
      titled(
        ...doubled,
        ...[-1, 99].map((n) => `expect(() => work(${n})).toThrow('Out of range')`),
      ),
    )
    expect(await generateWith([{ n: -2 }, { error: 'low' }])).toContain("work(-2)).toThrow('Out of")
    expect(await generateWith([{ n: 7 }, { error: 'odd' }])).toContain(
      'is the error "odd", but only integer | error("low" | "high") is supported',
    )
  })

  test('lists a rule that only one test supports', async () => {
    const { review } = await learn(
      JEST,
      [...doubles, [{ n: -1 }, { error: 'no' }]],
      titled(...doubled, 'expect(() => work(-1)).toThrow()'),
    )
    expect(review).toEqual([expect.stringMatching(/^Only one existing test supports .*"case 3"/)])
  })

  test('does not split a text into lines if no case has a line break', async () => {
    const cases: Cases = [
      [{ n: 6 }, 'ab'],
      [{ n: 7 }, 'cd'],
    ]
    const bodies = cases.map(([{ n }, word]) => `expect(work(${n})).toEqual(['${word}'])`)
    const { generateWith } = await learn(JEST, cases, titled(...bodies))
    expect(await generateWith([{ n: 8 }, ''])).toContain("expect(work(8)).toEqual([''])")
  })

  test('does not guess how to join a list that has never had two items', async () => {
    const cases: Cases = [
      [{ n: 6 }, ['ab']],
      [{ n: 7 }, ['cd']],
      [{ n: 8 }, []],
    ]
    const bodies = cases.map(([{ n }, words]) => `expect(work(${n})).toEqual('${words}')`)
    const { generateWith } = await learn(JEST, cases, titled(...bodies))
    expect(await generateWith([{ n: 9 }, ['ef']])).toContain("expect(work(9)).toEqual('ef')")
    expect(await generateWith([{ n: 9 }, ['ef', 'gh']])).toContain('a list of 2 items')
  })

  test('sorts numbers as numbers', async () => {
    const cases: Cases = [
      [{ n: 6 }, [3, 1, 2]],
      [{ n: 7 }, [5, 4]],
      [{ n: 8 }, [30, 9, 100]],
    ]
    const bodies = ['(work(6)), [1, 2, 3])', '(work(7)), [4, 5])'].map(
      (rest) => `self.assertEqual(sorted${rest}`,
    )
    const { suite } = await learn('python', cases, suiteIn('python', ...bodies))
    expect(suite).toContain('sorted(work(8)), [9, 30, 100]')
  })

  test('adopts two properties with one case each, and titles of their own', async () => {
    const cases: Cases = [
      [{ n: 13 }, 26, 'double'],
      [{ n: 14 }, 7, 'halve'],
    ]
    const suite = suiteIn(JEST, 'expect(twice(13)).toBe(26)', 'expect(half(14).value).toBe(7)')
    const result = await learn(JEST, cases, suite)
    expect(result).toMatchObject({ status: 'fits', kept: [], problems: [] })
    expect(result.suite).toContain("'old 2'")
    expect(result.module).toMatch(/properties: \{\s+double: \{\s+test: [^]*halve: \{\s+test: /)
  })

  test('copies no value into the generator', async () => {
    const cases: Cases = [
      ...[1, 2].map((n): Cases[0] => [{ z: [n + 10, 'pi'] }, n + 20]),
      [{ z: [13, 14] }, 23],
    ]
    const bodies = ['11, Math.PI)).toBe(21)', '12, Math.PI)).toBe(22)', '13, 14)).toBe(23)'].map(
      (rest) => `expect(work(${rest}`,
    )
    const result = await learn(JEST, cases, titled(...bodies))
    expect(result.status).toBe('no-fit')
  })

  test("does not take a result's length for the result", async () => {
    const cases: Cases = [
      [{ n: 6 }, [11, 12]],
      [{ n: 7 }, [11, 12, 13]],
      [{ n: 8 }, [11, 12, 13, 14]],
    ]
    const bodies = cases.map(
      ([{ n }, xs]) => `expect(work(${n})).toEqual(ALL.slice(0, ${xs.length}))`,
    )
    expect((await learn(JEST, cases, titled(...bodies))).status).toBe('no-fit')
  })

  test('does not take a result for an input that always equals it', async () => {
    const cases: Cases = [
      [11, 12],
      [13, 14, 15],
    ].map((xs) => [{ xs }, xs])
    const bodies = cases.map(([, xs]) => `expect(work([${xs}])).toHaveItems([${xs}])`)
    const { generateWith } = await learn(JEST, cases, titled(...bodies))
    expect(await generateWith([{ xs: [2, 1] }, [1, 2]])).toContain(
      'but only same(input.xs) is supported',
    )
  })

  test('declares what the existing tests leave out, and lists it', async () => {
    const cases: Cases = [13, 14].map((n) => [{ n, note: `note ${n * n}` }, 2 * n])
    const { module, review } = await learn(JEST, cases, titled(...doubled))
    expect(module).toContain("ignore: ['note']")
    expect(review).toEqual([expect.stringContaining('"note"')])
  })
})
