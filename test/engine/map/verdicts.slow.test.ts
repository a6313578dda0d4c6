import { describe, expect, test } from 'vitest'
import { jsonText } from '../../helpers/arbitrary.ts'
import { runJson } from '../../helpers/cli.ts'
import { runWith, unskip } from '../../helpers/runners.ts'
import { once } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const ERROR = { error: 'too big' }
const THROW = "throw new Error('too big')"

/** `right` and `wrong` are bodies of a solution: the test must pass the ones and fail the others. */
const ROWS = [
  {
    name: 'an error is a throw with its message',
    expected: ERROR,
    right: [THROW],
    wrong: ["throw new Error('other')", "return { error: 'too big' }"],
  },
  {
    name: 'a whole message',
    generator: "{ error: { match: 'whole' } }",
    expected: { error: 'a/b  (c).\n\\' },
    right: [String.raw`throw new Own('a/b  (c).\n\\')`],
    wrong: [
      String.raw`throw new Error('a/b  (c).\n\\ and more')`,
      String.raw`throw new Error('xa/b  (c).\n\\')`,
      String.raw`throw new Error('a/b  cx\n\\')`,
    ],
  },
  {
    name: 'a map of lists in any order',
    generator: "{ unordered: 'deep', as: { expected: 'numberKeys' } }",
    expected: { 1: ['a', 'b'] },
    right: ["return new Map([[1, ['b', 'a']]])"],
    wrong: ["return new Map([[7, ['z']]])", 'return new Map()', 'return {}', 'return new Set()'],
  },
  {
    name: 'sets and dates in any order',
    generator:
      "{ unordered: 'deep', as: { expected: (all) => all.flatMap((n) => [new Set([n]), new Date(n * 1000)]) } }",
    expected: [1, 2],
    right: ['return [new Date(2000), new Set([2]), new Date(1000), new Set([1])]'],
    wrong: [
      'return [new Set([1]), new Date(1000), new Set([3]), new Date(2000)]',
      'return [new Set([1]), new Date(1000), new Set([2]), new Date(0)]',
    ],
  },
  {
    name: 'sets in a list whose order alone is open',
    generator: '{ unordered: true, as: { expected: (all) => all.map((n) => new Set([n])) } }',
    expected: [1, 2],
    right: ['return [new Set([2]), new Set([1])]', 'return [new Set([1]), new Set([2])]'],
    wrong: ['return [new Set([1]), new Set([1])]'],
  },
  {
    name: 'an empty object among values in any order',
    generator: "{ unordered: 'deep' }",
    expected: [{}, 1],
    right: ['return [1, {}]'],
    wrong: ['return [1, new Map([[1, 2]])]', 'return [1, new Date()]'],
  },
  {
    name: 'null is no error',
    expected: null,
    right: ['return null'],
    wrong: [THROW, 'return undefined', 'return 0'],
  },
  {
    name: 'false is no error',
    expected: false,
    right: ['return false'],
    wrong: [THROW, 'return 0'],
  },
  { name: '-1 is no error', expected: -1, right: ['return -1'], wrong: [THROW, "return '-1'"] },
  {
    name: '{} is a value',
    expected: {},
    right: ['return {}'],
    wrong: ['return []', 'return { a: 1 }'],
  },
  {
    name: 'an error beside other keys is a value',
    expected: { ...ERROR, at: 1 },
    right: ["return { error: 'too big', at: 1 }"],
    wrong: [THROW],
  },
  {
    name: 'any message',
    generator: '{ error: { message: false } }',
    expected: ERROR,
    right: ['throw new Error()'],
    wrong: ['return 1'],
  },
  {
    name: "the track's wording",
    generator: "{ error: { message: { 'too big': 'Huge!' } } }",
    expected: ERROR,
    right: ["throw new Error('Huge!')"],
    wrong: [THROW],
  },
  {
    name: "the solution's error class",
    generator: "{ error: { type: 'Own' } }",
    expected: ERROR,
    right: ["throw new Own('too big')"],
    wrong: [THROW, "throw new Own('other')"],
  },
  {
    name: 'a built-in error class',
    generator: "{ error: { type: 'RangeError', message: false } }",
    expected: ERROR,
    right: ['throw new RangeError()'],
    wrong: [THROW],
  },
  {
    name: 'an error that is returned',
    generator: '{ error: { returns: (why) => ({ why }) } }',
    expected: ERROR,
    right: ["return { why: 'too big' }"],
    wrong: [THROW],
  },
  {
    name: 'a value that means an error',
    generator: '{ error: { when: [-1] } }',
    expected: -1,
    right: [THROW],
    wrong: ['return -1'],
  },
  {
    name: 'a big integer',
    expected: 2n ** 64n - 1n,
    right: ['return 2n ** 64n - 1n'],
    wrong: ['return 2n ** 64n', 'return 2 ** 64'],
  },
  {
    name: '-0 is 0',
    expected: [0, { a: 0 }],
    right: ['return [-0, { a: -0 }]'],
    wrong: ['return [null, { a: 0 }]'],
  },
  {
    name: 'a tolerance',
    generator: '{ tolerance: 0.01 }',
    expected: 31.69,
    right: ['return 31.688', 'return 31.699'],
    wrong: ['return 31.701', "return '31.69'", 'return NaN'],
  },
  {
    name: 'a tolerance inside a value',
    generator: '{ tolerance: 0.5 }',
    expected: { at: [0, 2] },
    right: ['return { at: [-0.4, 2.4] }'],
    wrong: ['return { at: [0, 2.6] }', 'return { at: [null, 2] }'],
  },
  {
    name: 'order matters by default',
    expected: ['a', 'b'],
    right: ["return ['a', 'b']"],
    wrong: ["return ['b', 'a']"],
  },
  {
    name: 'unordered',
    generator: '{ unordered: true }',
    expected: ['a', 'b'],
    right: ["return ['b', 'a']"],
    wrong: ["return ['a', 'a', 'b']", "return ['a']", "return 'ab'"],
  },
  {
    name: 'unordered, at the top only',
    generator: '{ unordered: true }',
    expected: [[1, 2], [3]],
    right: ['return [[3], [1, 2]]'],
    wrong: ['return [[2, 1], [3]]'],
  },
  {
    name: 'unordered at any depth',
    generator: "{ unordered: 'deep' }",
    expected: { a: [[1, 2], [3]] },
    right: ['return { a: [[3], [2, 1]] }'],
    wrong: ['return { a: [[1], [2, 3]] }'],
  },
  {
    name: 'a date',
    generator: "{ as: { expected: 'date' } }",
    expected: '2043-01-01T01:46:40',
    right: ['return new Date(Date.UTC(2043, 0, 1, 1, 46, 40))'],
    wrong: ['return new Date(2043, 0, 1, 1, 46, 40)'],
  },
  {
    name: 'pseudo-code, through raw',
    generator:
      '{ test: ({ input, expected }, { code, raw }) => code`const score = answer(${input.n})\n expect(${raw(expected)}).toBe(true)` }',
    expected: 'score >= 3 && score <= 18',
    right: ['return 3', 'return 18'],
    wrong: ['return 19', "return 'score >= 3 && score <= 18'"],
  },
  {
    name: 'a typed helper',
    generator:
      "{ imports: ['answer', 'type Kind'], helpers: 'const twice = (n: Kind): Kind => answer(n) * 2', test: ({ input }, { code, check }) => check(code`twice(${input.n})`) }",
    expected: 4,
    right: ['return 2'],
    wrong: ['return 4'],
  },
]

describe.for([
  ['vitest', 'vitest', '.test.ts', '.ts'],
  ['jest-javascript', 'jest', '.spec.js', '.js'],
] as const)('%s', ([target, runner, suffix, extension]) => {
  const verdictsOf = once(async () => {
    const specs = ROWS.map(({ generator, expected, right, wrong }, row) => {
      const cases = [...right, ...wrong].map((_, n) =>
        makeCase(n, { property: 'answer', input: { n }, expected }),
      )
      return [`row-${row}`, { generator, cases: jsonText({ exercise: 'x', cases }) }]
    })
    const track = makeTrack(Object.fromEntries(specs), `target = "${target}"`)
    expect((await runJson(track, 'generate --all')).problems).toEqual([])
    const files = ROWS.flatMap(({ right, wrong }, row) => {
      const name = `row-${row}/row-${row}`
      const answers = [...right, ...wrong].map((body) => `() => { ${body} }`)
      return [
        [name + suffix, unskip(track.read(`exercises/practice/${name}${suffix}`))],
        [
          name + extension,
          `export class Own extends Error {}\nexport const answer = (n) => [${answers}][n]()`,
        ],
      ]
    })
    return runWith(runner, Object.fromEntries(files), { TZ: 'America/Chicago' })
  })

  test.for(ROWS)('$name', async (row) => {
    const verdicts = (await verdictsOf())[`row-${ROWS.indexOf(row)}`]
    expect(verdicts.map(({ status }) => status)).toEqual([
      ...row.right.map(() => 'passed'),
      ...row.wrong.map(() => 'failed'),
    ])
  })
})
