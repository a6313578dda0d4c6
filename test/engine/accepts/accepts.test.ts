import fc from 'fast-check'
import { expect, test } from 'vitest'
import { printCaseType } from '../../../src/engine/accepts/data-type.ts'
import { inferCaseTypes } from '../../../src/engine/accepts/infer.ts'
import { describeMismatch } from '../../../src/engine/accepts/match.ts'
import { parseCaseType } from '../../../src/engine/accepts/parse.ts'
import { runJson } from '../../helpers/cli.ts'
import { testRefusals } from '../../helpers/refusals.ts'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const caseOf = (input: object, expected: unknown, property = 'f') =>
  makeCase(1, { property, input, expected }) as never

test.for([
  ['integer', [1, -1], [1.5, 2n ** 64n, '1', null, true]],
  ['bigint', [2n ** 64n], [1, 1.5]],
  ['lowercase', ['up', 'full house', 'no_2'], ['-up', 'up ', 'Up', '', 1]],
  ['camelCase', ['pop', 'toList'], ['ToList', 'to list', 'pop\n']],
  ['uppercase', ['USD', 'NOT_OK'], ['Usd', '-USD']],
  ['capitalized', ['Mars', 'New York'], ['MARS', 'mars', 'Mars!']],
  ['keys(input)', [['n']], [[], ['n', 'm'], 'n']],
  ['number | null', [1, 1.5, null], ['1', false]],
  ['boolean', [true, false], [null, 0, { error: 'no' }]],
  ['"up" | 3 | true', ['up', 3, true], ['3', 'down', 4, false]],
  ['string[][]', [[], [[], ['a']]], [['a'], [[1]]]],
  ['(integer | null)[]', [[1, null]], [[1, 'a'], null]],
  ['[integer, "pi"]', [[0, 'pi']], [[0, '-pi'], [0], [0, 'pi', 1]]],
  ['[integer, ...]', [[1], [1, 2]], [[]]],
  ['[]', [[]], [[1], {}]],
  ['{ x: integer, "a b"?: string }', [{ x: 1 }, { x: 1, 'a b': '' }], [{}, { x: 1, y: 2 }]],
  ['{ [key]: integer }', [{}, { a: 1, b: 2 }], [{ a: '1' }, []]],
  ['error', [{ error: 'any' }], [null, { error: 'no', more: 1 }]],
  ['error("no")', [{ error: 'no' }], [{ error: 'other' }]],
  ['same(input.n)', [7], [8, '7']],
  ['any', [null, [{}], { error: 'no' }], []],
] as [string, unknown[], unknown[]][])('the type %s', ([type, matching, others]) => {
  const source = `{ n: integer } -> ${type}`
  const parsed = parseCaseType(source)
  const matches = (value: unknown) =>
    describeMismatch(caseOf({ n: 7 }, value), [parsed]) === undefined
  expect([...matching, ...others].filter(matches)).toEqual(matching)
  expect(printCaseType(parsed)).toBe(source)
})

test('the kinds that are inferred from any cases accept them, also when printed and read again', () => {
  const inputs = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 4 }), { maxKeys: 3 })
  fc.assert(
    fc.property(
      fc.array(fc.tuple(inputs, fc.jsonValue({ maxDepth: 4 })), { minLength: 1, maxLength: 4 }),
      (rows) => {
        const cases = rows.map(([input, expected]) => caseOf(input, expected))
        const types = inferCaseTypes(cases).map((type) => parseCaseType(printCaseType(type, 40)))
        for (const item of cases) expect(describeMismatch(item, types)).toBeUndefined()
      },
    ),
    { seed: 20, numRuns: 300 },
  )
})

const accepting = (entries: unknown, more = '') =>
  `{\n  accepts: { f: ${JSON.stringify(entries)} },\n  ${more}\n}`
const NUMBER = accepting('{ n: integer } -> boolean')
const FIRST = 'test: ({ input }, { code, check }) => check(code`f(${input.xs[0]})`)'
const at = 'generators/slug.ts:2'

// prettier-ignore
testRefusals([
  { name: 'a new property', generator: NUMBER, cases: [caseOf({ n: 1 }, true, 'g')], says: 'its property "g" is new', hint: `"accepts": g: ['{ n: integer } -> boolean']`, at },
  { name: 'a first error', generator: NUMBER, cases: [caseOf({ n: 1 }, { error: 'no' })], says: 'its expected value is the error "no", but only boolean is supported', hint: "f: [<the existing entries>, '{ n: integer } -> error']", at },
  { name: 'another kind of value', generator: NUMBER, cases: [caseOf({ n: 1 }, null)], says: 'its expected value is null, but only boolean is supported', at },
  { name: 'a missing key', generator: NUMBER, cases: [caseOf({}, true)], says: 'input does not have the key "n"', at },
  { name: 'one more key, at any depth', generator: accepting('{ at: { x: integer }[] } -> boolean'), cases: [caseOf({ at: [{ x: 1, y: 2 }] }, true)], says: 'input.at[0] has the new key "y"', at },
  { name: 'a longer list', generator: accepting('{ xs: [integer] } -> boolean', FIRST), cases: [caseOf({ xs: [1, 2] }, true)], says: 'input.xs is a list of 2 items, but only [integer] is supported', at },
  { name: 'a value that the test does not read', generator: accepting('{ xs: integer[] } -> boolean', FIRST), cases: [caseOf({ xs: [1, 2] }, true)], says: 'its test would not use input.xs[1], which is 2', hint: "ignore: ['xs']", at },
  { name: 'a boolean that does not change the test', generator: accepting('{ n: integer } -> boolean', 'test: ({ input, expected }, { code }) => code`expect(f(${input.n})).toBe(${input.n === 0 || expected})`'), cases: [caseOf({ n: 0 }, false)], says: 'its test would not use expected, which is false', at },
  { name: 'an entry that does not parse', generator: accepting('{ n: int } -> boolean'), cases: [caseOf({ n: 1 }, true)], says: 'expected a type, but found "int"', at },
  { name: "a property's test that is no function", generator: "{ properties: { double: { test: 'x' } } }", says: '"test" must be a function', at: 'generators/slug.ts:1' },
])

// prettier-ignore
const ACCEPTED = [
  { name: 'any of several entries', generator: accepting(['{ n: string } -> null', '{ n: integer } -> boolean']), cases: [caseOf({ n: 1 }, true)], has: 'f(1)' },
  { name: 'an unread value that an entry states', generator: accepting('{ xs: [integer, 2] } -> boolean', FIRST), cases: [caseOf({ xs: [1, 2] }, true)], has: 'f(1)' },
  { name: 'an unread part that is ignored', generator: accepting('{ at: { x: integer, y: integer } } -> boolean', "call: '$(at.x)', ignore: ['at.y']"), cases: [caseOf({ at: { x: 1, y: 2 } }, true)], has: 'f(1)' },
  { name: "a property's own test", generator: '{ test: () => "other()", properties: { f: { test: ({ input }, { code, check }) => check(code`own(${input.n})`) } } }', cases: [caseOf({ n: 1 }, true)], has: 'own(1)' },
]
const outcomeOf = generateRows(ACCEPTED)

test.for(ACCEPTED)('generates $name', async (row) => {
  const { problems, suite } = await outcomeOf(row)
  expect(problems).toEqual([])
  expect(flat(suite)).toContain(row.has)
})

test.for(['java', 'rust', 'php'])('accepts a boolean while %s infers its types', async (target) => {
  const track = makeTrack(
    { one: { generator: NUMBER, cases: [caseOf({ n: 1 }, true)] } },
    `target = "${target}"\nformatter = "none"\n`,
  )
  const { problems } = await runJson(track, 'generate --all')
  expect(problems).toEqual([])
})
