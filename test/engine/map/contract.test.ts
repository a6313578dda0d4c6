import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase } from '../../helpers/track.ts'

/** One case of the property `f`. */
const one = (input: object, expected: unknown = 1) => [
  makeCase(1, { property: 'f', input, expected }),
]
const inputs = (...all: object[]) => all.map((input, n) => makeCase(n, { property: 'f', input }))
const AB = one({ a: 1, b: 2 })

const ROWS = [
  {
    name: 'names',
    cases: AB,
    generator: "{ names: { f: 'add' } }",
    has: ['import { add }', 'add(1, 2)'],
  },
  {
    name: 'namespace',
    cases: AB,
    generator: "{ namespace: 'Maths' }",
    has: ['import * as Maths', 'Maths.f(1, 2)'],
  },
  {
    name: 'imports, of which the unused vanish',
    generator:
      "{ imports: ['default as Bob', 'type Mood', 'a as b', 'Unused'], test: ({ input, expected }, { code }) => code`expect(new Bob<Mood>(b, ${input.number})).toBe(${expected})` }",
    has: ['import Bob, { type Mood, a as b } from'],
  },
  {
    name: 'a property that is a keyword',
    cases: [makeCase(1, { property: 'delete' })],
    has: ['delete as delete_', 'delete_(1)'],
  },
  {
    name: 'a property that the framework uses',
    cases: [makeCase(1, { property: 'describe' })],
    has: ['describe as describe_', 'describe_(1)'],
  },
  {
    name: 'a property that every object has',
    cases: [makeCase(1, { property: 'constructor' })],
    generator: '{ names: {} }',
    has: ['expect(constructor(1))'],
  },
  {
    name: 'an input named as a keyword or as the function',
    cases: one({ function: 'x'.repeat(60), f: 'y'.repeat(60) }),
    has: ['f(functionValue, fValue)'],
  },
  { name: 'no input', cases: one({}), has: ['expect(f())'] },

  {
    name: 'arguments by key, in whatever order a case has them',
    cases: inputs({ a: 1, b: 2 }, { b: 4, a: 3 }),
    has: ['f(1, 2)', 'f(3, 4)'],
    warning: 'disagree on the order',
  },
  {
    name: 'arguments by key, where a case lacks one',
    cases: inputs({ b: 2 }, { a: 3, b: 4, c: 5 }, { a: 6, c: 7 }),
    has: ['f(undefined, 2)', 'f(3, 4, 5)', 'f(6, undefined, 7)'],
  },
  {
    name: 'integer-like keys in the order written',
    cases: JSON.stringify({
      exercise: 'x',
      cases: one({ b: 1, K2: 2 }, { z: 1, K2: 2, K1: 3 }),
    }).replaceAll('"K', '"'),
    has: ['f(1, 2)', '{ z: 1, 2: 2, 1: 3 }'],
  },

  {
    name: 'a pattern: another order',
    cases: AB,
    generator: "{ call: '$(b, a)' }",
    has: ['f(2, 1)'],
  },
  {
    name: 'a pattern: one object',
    cases: AB,
    generator: "{ call: '$(input)' }",
    has: ['f({ a: 1, b: 2 })'],
  },
  {
    name: 'a pattern: lists, objects and constants',
    cases: AB,
    generator: `{ call: "$([a, -3], { x: b }, 'text', null)" }`,
    has: ["f([1, -3], { x: 2 }, 'text', null)"],
  },
  {
    name: 'a pattern: constructor, then method',
    cases: AB,
    generator: "{ call: 'new Sum(a).$(b)' }",
    has: ['import { Sum }', 'new Sum(1).f(2)'],
  },
  {
    name: 'a pattern: constructor, then getter',
    cases: AB,
    generator: "{ call: 'new Sum(...input).$', names: { f: 'total' } }",
    has: ['expect(new Sum(1, 2).total)'],
  },
  {
    name: 'a pattern: parts of the data',
    cases: one({ p: { x: 1, y: [2, 3] } }),
    generator: "{ call: '$(p.x + 10, p.y[1], ...p.y)' }",
    has: ['f(11, 3, 2, 3)'],
  },
  {
    name: 'a pattern: statements',
    cases: AB,
    generator: "{ call: ['sum = new Sum(a)', 'sum.add(b)', 'sum.total'] }",
    has: ['const sum = new Sum(1) sum.add(2) expect(sum.total)'],
  },
  {
    name: 'a pattern for the expected value',
    cases: one({}, [1, 2]),
    generator: "{ expected: 'new Ratio(...expected)' }",
    has: ['import { Ratio, f }', '(new Ratio(1, 2))'],
  },
  {
    name: 'options by property',
    cases: [...AB, makeCase(2), makeCase(3, { property: 'g' })],
    generator: "{ call: { f: '$(b, a)' }, properties: { g: { as: { number: 'string' } } } }",
    has: ['f(2, 1)', 'double(2)', "g('3')"],
  },

  {
    name: 'test, falling back for some cases',
    generator:
      '{ test: ({ input, expected }, { code }) => input.number === 1 ? undefined : code`expect(double(${input.number})).toBeLessThan(${expected + 1})` }',
    has: ['import { double }', 'expect(double(1)).toEqual(2)', 'toBeLessThan(5)'],
  },
  {
    name: 'fallback with other options',
    generator:
      "{ test: (_, { fallback }) => ['prepare()', fallback({ as: { number: 'bigint' } })] }",
    has: ['prepare() expect(double(1n))'],
  },
  {
    name: 'call and check',
    cases: AB,
    generator:
      "{ test: (_, { code, call, check }) => [check(code`${call()}.size`), check(call('g(a, c)', { c: 'x' }), [7])] }",
    has: ['import { f, g }', 'expect(f(1, 2).size).toEqual(1)', "expect(g(1, 'x')).toEqual([7])"],
  },
  {
    name: 'data as a literal, and as code only through raw',
    cases: one({ a: 'x + 1' }),
    generator:
      '{ test: ({ input: { a } }, { code, raw, literal, check }) => check(code`g(${a}, ${raw(a)}, ${literal(a)}, ${[code`h(${a})`]})`) }',
    has: ["g('x + 1', x + 1, 'x + 1', [h('x + 1')])"],
  },
  {
    name: 'the small helpers',
    cases: one({ a: 'two words' }),
    generator:
      "{ test: ({ input: { a } }, h) => h.lines(h.comment(a), false, h.check(h.code`g(${h.args([h.camel(a), h.pascal(a), h.snake(a), h.kebab(a), h.convert(a, 'upper'), h.isError({ error: a }), h.isError(null)])})`)) }",
    has: [
      '// two words expect(',
      "g('twoWords', 'TwoWords', 'two_words', 'two-words', 'TWO WORDS', true, false)",
    ],
  },
  {
    name: 'what a case tells',
    cases: [{ description: 'g', cases: [makeCase(1, { scenarios: ['date'], comments: ['why'] })] }],
    generator:
      '{ test: (c, { code, fallback }) => [code`g(${[c.groups, c.scenarios, c.comments, c.property]})`, fallback()] }',
    has: ["g([['g'], ['date'], ['why'], 'double'])"],
  },
  {
    name: 'helpers before the tests',
    generator: '{ helpers: ({ code }) => code`const LIMIT = ${2n ** 64n}` }',
    has: ['const LIMIT = 18446744073709551616n describe('],
  },
  {
    name: 'named helpers only where used',
    generator:
      "{ helpers: { inner: 'const inner = 1', unused: 'const unused = 2', outer: 'const outer = () => inner' }, test: (_, { fallback }) => ['outer()', fallback()] }",
    has: ['const inner = 1 const outer = () => inner describe('],
  },
  {
    name: 'bonus tests, last and skipped',
    generator:
      "{ bonus: [{ description: 'as data', property: 'triple', input: { n: 1 }, expected: 3 }, { description: 'as code', body: 'expect(double(9)).toBe(18)' }] }",
    has: [
      'import { double, triple }',
      "it.skip('as data', () => { expect(triple(1)).toEqual(3) }) it.skip('as code'",
      'toBe(18) }) }) // --- generated above',
    ],
  },

  {
    name: 'a warning for an unread expectation',
    generator: '{ test: ({ input }, { code }) => code`double(${input.number})` }',
    warning: 'never reads "expected" of the case "case 1" and 1 other.',
  },
  {
    name: 'a warning for an input that test leaves unread',
    cases: AB,
    generator: '{ test: ({ input }, { code, check }) => check(code`f(${input.a})`) }',
    warning: 'never reads the input "b"',
  },
  {
    name: 'a warning for an input that a pattern leaves unread',
    cases: AB,
    generator: "{ call: '$(b)' }",
    warning: 'never reads the input "a"',
  },
  {
    name: 'no warning for data that is ignored',
    cases: AB,
    generator: "{ ignore: ['b', 'expected'], test: ({ input }, { code }) => code`f(${input.a})` }",
    has: ['f(1)'],
  },
  {
    name: 'no warning for the filler {}',
    cases: one({ a: 1 }, {}),
    generator: '{ test: ({ input }, { code }) => code`f(${input.a})` }',
    has: ['f(1)'],
  },
  {
    name: 'a warning for a misspelt property',
    generator: "{ names: { duoble: 'twice' } }",
    warning: 'No case has the property "duoble"',
  },
  {
    name: 'a warning for a misspelt input',
    generator: "{ as: { nmuber: 'string' } }",
    warning: 'No case has the input "nmuber"',
  },
]
const outcomeOf = generateRows(ROWS)

test.for(ROWS)('$name', async (row) => {
  const { status, suite, problems } = await outcomeOf(row)
  expect(problems).toMatchObject(
    row.warning ? [{ severity: 'warning', message: expect.stringContaining(row.warning) }] : [],
  )
  expect(status).toBe('written')
  for (const code of row.has ?? []) expect(flat(suite)).toContain(code)
})
