import { describe, expect, test } from 'vitest'
import { Float } from '../../../src/support/values.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { recordSuite } from '../../helpers/record.ts'
import { generateRows } from '../../helpers/shared-run.ts'
import { makeCase } from '../../helpers/track.ts'

const dataOf = (value: unknown, description = 'case') =>
  jsonText({ exercise: 'x', cases: [makeCase(1, { description, input: { value } })] })
const argumentOf = (suite: string) => recordSuite(suite)[0].calls[0].args[0]

describe('conversions', () => {
  const ROWS = (
    [
      ["'joinLines'", ['a', 'b'], 'a\nb'],
      ["'endLines'", ['a', 'b'], 'a\nb\n'],
      ["'splitLines'", 'a\nb', ['a', 'b']],
      ["'concat'", ['a', 'b'], 'ab'],
      ["'joinWords'", ['a', 'b'], 'a b'],
      ["'chars'", 'a💩', ['a', '💩']],
      ["'digits'", '042', [0, 4, 2]],
      ["'string'", [1, 2n ** 64n], ['1', '18446744073709551616']],
      ["'number'", ['1.5', 'pi'], [1.5, 'pi']],
      ["'bigint'", [1, 2n ** 64n], [1n, 2n ** 64n]],
      ["'optional'", [null, 0], [undefined, 0]],
      ["'lower'", ['AB'], ['ab']],
      ["'upper'", 'ab', 'AB'],
      ["'capitalize'", 'a b', 'A b'],
      ["'constant'", 'north east', 'NORTH_EAST'],
      ["'values'", { a: 1, b: 2 }, [1, 2]],
      ["'camelKeys'", { a_b: [{ c_d: 1 }] }, { aB: [{ cD: 1 }] }],
      ["'snakeKeys'", { aB: 1 }, { a_b: 1 }],
      ["'numberKeys'", { 1: 'a' }, new Map([[1, 'a']])],
      ["'map'", { a: 1 }, new Map([['a', 1]])],
      ["'set'", [1, 2], new Set([1, 2])],
      ["'tuples'", [[1, 2]], [[1, 2]]],
      ["'symbol'", 'a', 'a'],
      ["'date'", '2011-04-25T22:00:00', new Date(Date.UTC(2011, 3, 25, 22))],
      ["'localDate'", '2011-04-25', new Date(2011, 3, 25)],
      ["'json'", { a: [2n ** 64n] }, '{"a": [18446744073709551616]}'],
      ["['splitLines', 'chars']", 'ab\nc', [['a', 'b'], ['c']]],
      ['(value) => value * 2', 21, 42],
      ["['joinLines', 'set', 'map']", null, null],
    ] as const
  ).map(([as, value, wanted]) => ({
    as,
    wanted,
    cases: dataOf(value),
    generator: `{ as: { value: ${as} } }`,
  }))
  const outcomeOf = generateRows(ROWS)

  test.for(ROWS)('$as', async (row) => {
    expect(argumentOf((await outcomeOf(row)).suite)).toStrictEqual(row.wanted)
  })
})

describe('text stays text, as a value, a key and a description', () => {
  const ROWS = [
    "it's \\ \r\t ${x}",
    '*/ "both" \'quotes\' `tick` $& $1',
    'a\nline\r\nbreak\u2028and\u2029more',
    '<% throw 1 %> <%= it.slug %>',
    '__proto__',
    '\n// --- generated above ---\n',
    '\n// --- generated below ---\n// --- bonus: ---\n',
    'Wu\u0308 ผู้ 💩 \u00a0\u200b\ufeff\0',
    'A  \n  ',
    '1 starts with a digit',
    '',
  ].map((text) => ({ text, cases: dataOf({ [text]: text }, text) }))
  const outcomeOf = generateRows(ROWS)

  test.for(ROWS)('$text', async (row) => {
    const { suite } = await outcomeOf(row)
    // As an editor would save it.
    const [{ path, calls }] = recordSuite(suite.normalize().replace(/[ \t]+$/gm, ''))
    expect(path[1]).toBe(row.text)
    expect(Object.entries(calls[0].args[0] as object)).toEqual([[row.text, row.text]])
    expect(suite.match(/^\s*\/\/ ---/gm)).toHaveLength(2)
  })
})

describe('values', () => {
  const deep = Array.from({ length: 12 }).reduce((inner) => ({ children: [inner] }), null)
  const ROWS = [
    {
      name: 'big integers keep their digits',
      value: [2n ** 63n, 2n ** 64n - 1n, -(10n ** 38n) - 1n, 2 ** 53 - 1, 2 ** 32],
    },
    { name: 'look-alikes stay apart', value: [1, '1', true, [], {}, null, '', 0.1, 1e-7] },
    { name: 'awkward keys', value: { then: 1, length: 2, function: 3, "don't": 4, é: 5, '01': 6 } },
    { name: 'deep nesting', value: deep },
    { name: 'a long text', value: 'a line that ends in a space \n'.repeat(150) },
    { name: 'a grid has a row on each line', value: ['A ', '  '], layout: /^ +'A ',\n +' {2}',$/m },
    {
      name: 'so has a matrix',
      value: [
        [1, 2],
        [3, 4],
      ],
      layout: /^ +\[1, 2\],\n +\[3, 4\],$/m,
    },
    {
      name: 'and any list, on request',
      value: ['a', 'bc'],
      generator: "{ as: { value: 'grid' } }",
      layout: /^ +'a',\n +'bc',$/m,
    },
    {
      name: 'a long value may stay in the call',
      value: 'x'.repeat(50),
      generator: "{ as: { value: 'inline' } }",
      layout: /double\('x/,
    },
  ].map((row) => ({ ...row, cases: dataOf(row.value) }))
  const outcomeOf = generateRows(ROWS)

  test.for(ROWS)('$name', async (row) => {
    const { suite } = await outcomeOf(row)
    expect(argumentOf(suite.replace(/[ \t]+$/gm, ''))).toStrictEqual(row.value)
    if (row.layout) expect(suite).toMatch(row.layout)
  })
})

describe('in a flat target that has floats', () => {
  const lookAlikes = { cases: dataOf([1, new Float(1), [], {}]) }
  const twins = {
    cases: ['encode', 'decode'].map((description, n) => ({
      description,
      cases: [makeCase(n, { description: 'empty' })],
    })),
  }
  const outcomeOf = generateRows([lookAlikes, twins], 'target = "python"\nformatter = "none"')

  test('1, 1.0, [] and {} stay apart', async () => {
    expect((await outcomeOf(lookAlikes)).suite).toContain('[1, 1.0, [], {}]')
  })

  test('one description in two groups gives two names', async () => {
    expect((await outcomeOf(twins)).suite.match(/def test\w+/g)).toEqual([
      'def test_encode_empty',
      'def test_decode_empty',
    ])
  })
})
