import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const inputs = (...all: object[]) =>
  all.map((input, index) => makeCase(index + 1, { property: 'f', input, expected: 2 }))
const withoutFirst = `[${uuid(1)}]\ninclude = false\n\n[${uuid(2)}]\n`
const steps = [{ operation: 'read', expected: 1 }]

// prettier-ignore
const ROWS = [
  { name: 'an exclusion moves no argument', cases: inputs({ a: 9, b: 2 }, { b: 1, a: 5 }), testsToml: withoutFirst, has: 'f(5, 1)', warning: 'disagree on the order of their inputs; "a" is passed before "b"' },
  { name: 'nor does that of the only case with some key', cases: inputs({ a: 9, b: 2 }, { b: 1 }), testsToml: withoutFirst, has: 'f(undefined, 1)', warning: 'never have "a"' },
  { name: 'a key that upstream has renamed leaves no gap', cases: [...inputs({ word: 'x' }), makeCase(2, { property: 'f', input: { phrase: 'y' }, reimplements: uuid(1) })], testsToml: withoutFirst, has: "f('y')" },
  { name: 'a pattern that names the keys settles the order', cases: inputs({ a: 9, b: 2 }, { b: 1, a: 5 }), generator: "{ call: '$(a, b)' }", has: 'f(5, 1)' },
  { name: 'an object has no order', cases: inputs({ a: 9, b: 2 }, { b: 1, a: 5 }), generator: "{ call: '$(input)' }", has: 'f({ a: 5, b: 1 })' },
  { name: 'an inner object whose keys move', cases: inputs({ at: { x: 1, y: 2 } }, { at: { y: 3, x: 4 } }), generator: "{ call: '$(...at)' }", warning: 'do not all pass "y" in the same position' },
  { name: 'two names for one input', cases: inputs({ word: 'x' }, { phrase: 'y' }), warning: 'that have "phrase" never have "word"' },
  { name: 'an optional last input', cases: inputs({ a: 1 }, { a: 1, b: 2 }), has: 'f(1, 2)' },

  { name: 'an input called expected', cases: inputs({ actual: 3, expected: 5 }), has: 'expect(f(3, 5)).toEqual(2)' },
  { name: 'the same, named in patterns and converted', cases: inputs({ actual: 3, expected: 5 }), generator: "{ call: '$(expected, actual)', expected: '[expected, input.expected]', as: { expected: 'string' } }", has: "expect(f(5, 3)).toEqual(['2', 5])" },
  { name: 'the same, with fields', cases: inputs({ expected: 5 }), generator: "{ fields: { size: 'expected' } }", has: 'expect(result.size).toEqual(2)' },
  { name: 'the same, where a case lacks it', cases: inputs({ actual: 3, expected: 5 }, { actual: 4 }), has: 'expect(f(4)).toEqual(2)' },

  { name: 'a misspelt expected', generator: "{ expected: 'expcted', ignore: ['expected'] }", warning: '"expcted"', hint: 'Did you mean "expected"?' },
  { name: 'a misspelt input with a member', generator: "{ call: '$(number, numbr.size)' }", warning: '"numbr"', hint: 'Did you mean "number"?' },
  { name: 'a misspelt variable', generator: "{ call: ['game = new Game(number)', 'gme.score()'] }", warning: '"gme"', hint: 'Did you mean "game"?' },
  { name: 'a function that is named like an input', generator: "{ call: 'numbers(number)' }", has: 'numbers(1)' },
  { name: 'an export that is declared', generator: "{ imports: ['numbers'], call: 'numbers.at(number)' }", has: 'numbers.at(1)' },
  { name: 'a named helper in a pattern', generator: "{ call: 'wrap($(number))', helpers: { wrap: 'const wrap = (n) => n' } }", warning: 'the helper "wrap"' },
  { name: 'a helper from a text in a pattern', generator: "{ namespace: 'all', call: 'wrap($(number))', helpers: 'function wrap(n) { return n }' }", warning: 'the helper "wrap"' },

  { name: 'a comparison with the filler', cases: [makeCase(1, { input: { steps: [{ operation: 'read', fails: true }] }, expected: {} })], warning: 'compares the result with {}' },
  { name: 'the same, beside cases that have a result', cases: [makeCase(1, { input: { steps } }), makeCase(2, { input: { steps }, expected: {} })], warning: 'case "case 2" compares the result with {}' },
  { name: 'an empty object among others', cases: [makeCase(1, { expected: {} }), makeCase(2, { expected: { a: 1 } })], has: 'toEqual({})' },
  { name: 'an empty object that is asked for', cases: [makeCase(1, { input: { steps }, expected: {} })], generator: "{ expected: '{}' }", has: 'toEqual({})' },
]
const outcomeOf = generateRows(ROWS)

test.for(ROWS)('$name', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  const { warning, hint = '', has = 'expect(' } = row
  const wanted = {
    message: expect.stringContaining(warning ?? ''),
    hint: expect.stringContaining(hint),
  }
  expect(problems).toMatchObject(warning ? [{ severity: 'warning', ...wanted }] : [])
  expect(flat(suite)).toContain(has)
})
