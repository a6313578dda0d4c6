import { describe, expect, it } from 'vitest'
import { adoptRows, jest, type HandWritten } from './support.ts'

type Row = HandWritten & { module: string }

function row(
  slug: string,
  module: string,
  cases: HandWritten['cases'],
  example: string,
  imports: string,
  ...bodies: string[]
): Row {
  return { slug, module, cases, example, suite: jest(slug, imports, ...bodies) }
}

const SUBTRACTION: HandWritten['cases'] = [
  [{ from: 7, take: 2 }, 5],
  [{ from: 3, take: 9 }, -6],
  [{ from: 20, take: 1 }, 19],
]
const HALVES: HandWritten['cases'] = [
  [{ n: 8 }, 4],
  [{ n: 30 }, 15],
  [{ n: 3 }, { error: 'odd number' }],
]

const rows = [
  row(
    'plain',
    '{}',
    SUBTRACTION,
    'export const work = (a, b) => a - b',
    '{ work }',
    'expect(work(7, 2)).toBe(5)',
  ),
  row(
    'renamed',
    "{ names: { work: 'minus' } }",
    SUBTRACTION,
    'export const plus = (a, b) => a + b\nexport const minus = (a, b) => a - b',
    '{ minus }',
    'expect(minus(7, 2)).toBe(5)',
  ),
  row(
    'default-export',
    "{ imports: ['default as work'] }",
    SUBTRACTION,
    'export default (a, b) => a - b',
    'work',
    'expect(work(7, 2)).toBe(5)',
  ),
  row(
    'swapped',
    "{ call: 'work(take, from)' }",
    SUBTRACTION,
    'export const work = (b, a) => a - b',
    '{ work }',
    'expect(work(2, 7)).toBe(5)',
  ),
  row(
    'one-object',
    "{ call: 'work({ start: from, amount: take })' }",
    SUBTRACTION,
    'export const work = ({ start, amount }) => start - amount',
    '{ work }',
    'expect(work({ start: 7, amount: 2 })).toBe(5)',
  ),
  row(
    'spread',
    "{ call: 'work(...sides)' }",
    [
      [{ sides: [2, 3] }, 6],
      [{ sides: [2, 3, 4] }, 24],
    ],
    'export const work = (...sides) => sides.reduce((a, b) => a * b, 1)',
    '{ work }',
    'expect(work(2, 3)).toBe(6)',
  ),
  row(
    'method',
    "{ call: 'new Pile(from).without(take)' }",
    SUBTRACTION,
    'export class Pile { constructor(n) { this.n = n } without(m) { return this.n - m } }',
    '{ Pile }',
    'expect(new Pile(7).without(2)).toBe(5)',
  ),
  row(
    'getter',
    "{ call: 'new Pile(from, take).rest' }",
    SUBTRACTION,
    'export class Pile { constructor(a, b) { this.a = a; this.b = b } get rest() { return this.a - this.b } }',
    '{ Pile }',
    'expect(new Pile(7, 2).rest).toBe(5)',
  ),
  row(
    'static',
    "{ call: 'Pile.rest(from, take)' }",
    SUBTRACTION,
    'export class Pile { static rest(a, b) { return a - b } }',
    '{ Pile }',
    'expect(Pile.rest(7, 2)).toBe(5)',
  ),
  row(
    'looped',
    "{ call: ['till = new Till()', 'for (item of coins) till.add(item)', 'till.total()'] }",
    [
      [{ coins: [1, 2] }, 3],
      [{ coins: [1, 2, 5, 10, 20] }, 38],
    ],
    'export class Till { sum = 0; add(coin) { this.sum += coin } total() { return this.sum } }',
    '{ Till }',
    'const till = new Till(); till.add(1); till.add(2); expect(till.total()).toBe(3)',
  ),
  row(
    'named-by-data',
    `{ call: "new Span(days).['in' + unit]()" }`,
    [
      [{ unit: 'Hours', days: 2 }, 48],
      [{ unit: 'Weeks', days: 21 }, 3],
    ],
    'export class Span { constructor(d) { this.d = d } inHours() { return this.d * 24 } inWeeks() { return this.d / 7 } }',
    '{ Span }',
    'expect(new Span(2).inHours()).toBe(48)',
    'expect(new Span(21).inWeeks()).toBe(3)',
  ),
  row(
    'joined',
    "{ as: { rows: 'joinLines', expected: 'joinLines' } }",
    [
      [{ rows: ['ab', 'cd'] }, ['cd', 'ab']],
      [{ rows: ['x', 'y', 'z'] }, ['z', 'y', 'x']],
    ],
    "export const work = (text) => text.split('\\n').reverse().join('\\n')",
    '{ work }',
    "expect(work('ab\\ncd')).toBe('cd\\nab')",
  ),
  row(
    'short-words',
    '{}',
    [
      [{ cards: [...'23456789JQKA'] }, 12],
      [{ cards: ['2'] }, 1],
    ],
    'export const work = (cards) => cards.length',
    '{ work }',
    `expect(work(${JSON.stringify([...'23456789JQKA'])})).toBe(12)`,
  ),
  row(
    'absent',
    "{ as: { expected: 'optional' } }",
    [
      [{ list: [4, 5] }, 4],
      [{ list: [] }, null],
    ],
    'export const work = (list) => list[0]',
    '{ work }',
    'expect(work([])).toBeUndefined()',
  ),
  row(
    'a-map',
    "{ as: { expected: 'map' } }",
    [
      [{ word: 'ab' }, { ab: 2 }],
      [{ word: 'xyz' }, { xyz: 3 }],
    ],
    'export const work = (word) => new Map([[word, word.length]])',
    '{ work }',
    "expect(work('ab')).toEqual(new Map(Object.entries({ ab: 2 })))",
  ),
  row(
    'a-set',
    "{ as: { expected: 'set' } }",
    [
      [{ word: 'aab' }, ['a', 'b']],
      [{ word: 'zz' }, ['z']],
    ],
    'export const work = (word) => new Set(word)',
    '{ work }',
    "expect(work('aab')).toEqual(new Set(['a', 'b']))",
  ),
  row(
    'big',
    "{ as: { expected: 'bigint' } }",
    [
      [{ n: 3 }, 8],
      [{ n: 10 }, 1024],
    ],
    'export const work = (n) => 2n ** BigInt(n)',
    '{ work }',
    'expect(work(3)).toBe(8n)',
  ),
  row(
    'own-wording',
    "{ error: { message: { 'odd number': 'Cannot halve that' } } }",
    HALVES,
    "export function work(n) { if (n % 2) throw new Error('Cannot halve that'); return n / 2 }",
    '{ work }',
    "expect(() => work(3)).toThrow('Cannot halve that')",
  ),
  row(
    'quoting-wording',
    "{ error: { message: { 'odd number': 'Cannot halve {n} evenly' } } }",
    [...HALVES, [{ n: 11 }, { error: 'odd number' }]],
    'export function work(n) { if (n % 2) throw new Error(`Cannot halve ${n} evenly`); return n / 2 }',
    '{ work }',
    "expect(() => work(3)).toThrow('Cannot halve 3 evenly')",
  ),
  row(
    'set-by-a-call',
    "{ call: ['bag = new Bag(n)', '{ pairs: bag.pairs(), rest: bag.rest }'] }",
    [
      [{ n: 7 }, { pairs: 3, rest: 1 }],
      [{ n: 4 }, { pairs: 2, rest: 0 }],
    ],
    'export class Bag { rest; constructor(n) { this.n = n } pairs() { this.rest = this.n % 2; return this.n >> 1 } }',
    '{ Bag }',
    'const bag = new Bag(7); expect({ pairs: bag.pairs(), rest: bag.rest }).toEqual({ pairs: 3, rest: 1 })',
  ),
  row(
    'own-class',
    "{ error: { type: 'OddError', message: false } }",
    HALVES,
    'export class OddError extends Error {}\nexport function work(n) { if (n % 2) throw new OddError(); return n / 2 }',
    '{ OddError, work }',
    'expect(() => work(3)).toThrow(OddError)',
  ),
  row(
    'returned-error',
    '{ error: { returns: null } }',
    HALVES,
    'export const work = (n) => (n % 2 ? null : n / 2)',
    '{ work }',
    'expect(work(3)).toBeNull()',
  ),
  row(
    'rounded',
    '{ tolerance: 0.005 }',
    [
      [{ n: 1 }, 0.33],
      [{ n: 2 }, 0.67],
    ],
    'export const work = (n) => n / 3',
    '{ work }',
    'expect(work(1)).toBeCloseTo(0.33)',
  ),
  row(
    'any-order',
    '{ unordered: true }',
    [
      [{ n: 6 }, [1, 6]],
      [{ n: 4 }, [1, 4]],
    ],
    'export const work = (n) => [n, 1]',
    '{ work }',
    'expect(work(6).sort()).toEqual([1, 6])',
  ),
  row(
    'two-properties',
    "{ names: { most: 'top', least: 'bottom' }, call: 'new Scores(scores).$' }",
    [
      [{ scores: [3, 9, 5] }, 9, 'most'],
      [{ scores: [3, 9, 5] }, 3, 'least'],
    ],
    'export class Scores { constructor(s) { this.top = Math.max(...s); this.bottom = Math.min(...s) } }',
    '{ Scores }',
    'expect(new Scores([3, 9, 5]).top).toBe(9)',
    'expect(new Scores([3, 9, 5]).bottom).toBe(3)',
  ),
]

describe('adopt, with no library module', () => {
  const outcomeOf = adoptRows(rows, 'jest-javascript')

  it.each(rows)('writes the shortest module for $slug', async ({ slug, module, cases }) => {
    expect(await outcomeOf(slug)).toMatchObject({
      status: 'adopted',
      module,
      tests: cases.length,
      kept: [],
      isSound: true,
    })
  })

  it('counts the cases that the old suite lacked', async () => {
    expect((await outcomeOf('plain')).gained).toBe(2)
    expect((await outcomeOf('two-properties')).gained).toBe(0)
  })

  it('loops over a long list, and writes a short one out', async () => {
    const { suite } = await outcomeOf('looped')
    expect(suite).toContain('till.add(1)\n    till.add(2)\n')
    expect(suite).toContain('for (const item of [1, 2, 5, 10, 20]) till.add(item)')
  })
})
