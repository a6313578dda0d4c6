import { describe, expect, test } from 'vitest'
import { describeDifference } from '../../../src/reader/identity.ts'
import { createSuiteReader } from '../../../src/reader/suite.ts'
import { suiteFactsFor } from '../../../src/languages/javascript/suite-facts.ts'
import { facts as lua } from '../../../src/languages/lua/suite-facts.ts'
import { facts as python } from '../../../src/languages/python/suite-facts.ts'
import { facts as ruby } from '../../../src/languages/ruby/suite-facts.ts'
import { suiteIn, type TargetName } from './support.ts'

const FACTS = { 'jest-javascript': suiteFactsFor('jest'), python, ruby, lua }

async function differenceIn(target: TargetName, first: string, second: string) {
  const read = await createSuiteReader(FACTS[target], 'sample.js')
  return describeDifference(read(first).tests[0], read(second).tests[0])
}

const SAME: Record<TargetName, string[][]> = {
  'jest-javascript': [
    ['expect(f("a", 1_000, [1,],)).toBe((2));', "expect(f('a', 1e3, [1])).toBe(2)"],
    ['const a = [1]; const b = f(a); expect(b).toBe(2)', 'expect(f([1])).toBe(2)'],
    ['const a = g(); a.add(); a.end()', 'const other = g(); other.add(); other.end()'],
    ['f(`a\\nb`)', "f(['a', 'b'].join('\\n'))"],
    ['expect(() => { f() }).toThrow()', 'expect(() => f()).toThrow()'],
    ['expect(f()).toEqual({ a: 1, b: 2 })', "const e = { 'b': 2, a: 1 }; expect(f()).toEqual(e)"],
  ],
  python: [
    ['f("a" "b", 0x10)  # why', "f('ab', 16)"],
    ['result = f(1)\nself.assertEqual(result, 2)', 'self.assertEqual(f(1), 2)'],
  ],
  ruby: [
    ['skip\nassert_equal(%w[a b], f(k: 1))', '# skip\nassert_equal [\'a\', "b"], f(k: 1)'],
    ['a = f\ng(%w[a b].join("\\n"), a)', 'a = f\ng("a\\nb", a)'],
    ["f({ 'a': 1 })", 'f({ :a => 1 })'],
  ],
  lua: [
    ['assert.are.equals(1, f{ a = 1, b = 2 })', "assert.equal(1, f({ ['b'] = 2, a = 1 }))"],
    ['f([[a]])', "f('a')"],
  ],
}

const DIFFERENT: Record<TargetName, string[][]> = {
  'jest-javascript': [
    ['new Bag([1, 2])', 'new Bag(1, 2)'],
    ['grid.row(1)', 'grid.rows[0]'],
    ['new Timer(8)', 'new Timer(8, 0)'],
    ['f([1, null])', 'f([1, undefined])'],
    ['f([1, , 2])', 'f([1, 2])'],
    ['f(1)', 'f(1n)'],
    ['f(1)', "f('1')"],
    ['f({ a: 1, b: 2 })', 'f({ b: 2, a: 1 })'],
    ['expect(f()).toEqual([1])', 'expect(f()).toStrictEqual([1])'],
    ['expect(f()).toBeTruthy()', 'expect(f()).toBe(true)'],
    ['expect(f()).toBeCloseTo(1.5)', 'expect(f()).toBeCloseTo(1.5, 6)'],
    ["expect(() => f()).toThrow(new Error('m'))", "expect(() => f()).toThrow('m')"],
    ['const a = [1]; f(a); expect(a).toEqual([1])', 'f([1]); expect([1]).toEqual([1])'],
    ['const a = g(); expect(() => a.b()).toThrow()', 'expect(() => g().b()).toThrow()'],
    ['const g = new P().f; expect(g(5)).toBe(1)', 'expect(new P().f(5)).toBe(1)'],
    ['const r = p.next(); f(p.state, r)', 'f(p.state, p.next())'],
    ['const a = g(); h(); f(a)', 'h(); f(g())'],
    ['const a = g(); f(h(), a)', 'f(h(), g())'],
    ['const a = g(); f({ a })', 'const b = g(); f({ b })'],
    ['f(`a ${b} c`)', 'f(`a${b} c`)'],
    ['// @ts-expect-error\nf(1)', 'f(1)'],
  ],
  python: [
    ['total(10, [3])', 'total(parts=[3], limit=10)'],
    ['f((1, 2))', 'f([1, 2])'],
    ['f((1,))', 'f((1))'],
    ['f(1)', 'f(1.0)'],
    ['f("a")', 'f(b"a")'],
    ['f("\\n")', 'f(r"\\n")'],
    ['self.assertCountEqual(f(), [1])', 'self.assertEqual(f(), [1])'],
    ['a = g()\nwith self.assertRaises(E):\n    a.b()', 'with self.assertRaises(E):\n    g().b()'],
    ['r = p.next()\nself.assertEqual(p.state, r)', 'self.assertEqual(p.state, p.next())'],
    ['a = 1\nf(a)\na = 2\nf(a)', 'f(1)\na = 2\nf(1)'],
  ],
  ruby: [
    ['assert f(1)', 'assert_equal true, f(1)'],
    ['f(:a)', "f('a')"],
    ['f({ a: 1 })', "f({ 'a' => 1 })"],
    ['f({ a: 1 })', 'f(a: 1)'],
    ["f('\\n')", 'f("\\n")'],
    ["skip 'why'\nf", 'skip\nf'],
    ['a = g\nassert_raises(E) { a.b }', 'assert_raises(E) { g.b }'],
  ],
  lua: [
    ['tostring(t)', 't:tostring()'],
    ['t.f(1)', 't:f(1)'],
    ['assert.equal({}, f())', 'assert.same({}, f())'],
    ['local a = g()\nf(a)', 'f(g())'],
    ['f((g()))', 'f(g())'],
  ],
}

describe.for(Object.keys(FACTS) as TargetName[])('in %s', (target) => {
  const between = ([first, second]: string[]) =>
    differenceIn(target, suiteIn(target, first), suiteIn(target, second))

  test.for(SAME[target])('%j is %j', async (pair) => {
    expect(await between(pair)).toBeUndefined()
  })
  test.for(DIFFERENT[target])('%j is not %j', async (pair) => {
    expect(await between(pair)).toBe('its code differs')
  })
})

test.for([
  ["xtest('other', () => { f() })", undefined],
  ["describe('group', () => { test('a', () => { f() }) })", undefined],
  ["test.skip('a', () => { f() })", 'it is optional in only one of the suites'],
  ["test('a', () => { f() }, 20 * 1000)", 'its time limit differs'],
  ["test.failing('a', () => { f() })", 'it is declared differently'],
  ["test('a', (done) => { f() })", 'it is declared differently'],
  ["beforeEach(reset)\ntest('a', () => { f() })", 'it sees different imports, hooks or helpers'],
  [
    "describe.skip('g', () => { test('a', () => { f() }) })",
    'it sees different imports, hooks or helpers',
  ],
])('what is around a test counts: %j', async ([suite, difference]) => {
  expect(await differenceIn('jest-javascript', "test('a', () => { f() })", suite!)).toBe(difference)
})

test.for([
  ['const n = 1', 'f(n)', 'f(1)', true],
  ['const n = make()', 'f(1)', 'f(1)', true],
  ['let n = 1', 'f(n)', 'f(1)', false],
  ['const n = [1]', 'f(n)', 'f([1])', false],
  ['const n = make()', 'f(n)', 'f(make())', false],
  ['const n = 1', 'g((n) => f(n))', 'g((n) => f(1))', false],
  ['const n = 1', 'const [n] = g(); f(n)', 'const [n] = g(); f(1)', false],
  ['const n = make(); beforeEach(() => n.reset())', 'f(1)', 'f(1)', false],
] as const)('below %j, %j is %j: %j', async ([around, inside, alone, isSame]) => {
  const grouped = `describe('g', () => { ${around}; test('a', () => { ${inside} }) })`
  const difference = await differenceIn('jest-javascript', grouped, `test('a', () => { ${alone} })`)
  expect(difference === undefined).toBe(isSame)
})

test('in TypeScript, an empty list in a variable is not one in a call, as it has no type', async () => {
  const read = await createSuiteReader(suiteFactsFor('jest', true), 'sample.ts')
  const [inline, named] = read(
    "it('a', () => { f([]) })\nit('b', () => { const a = []; f(a) })",
  ).tests
  expect(describeDifference(inline, named)).toBe('its code differs')
})
