import { describe, expect, test } from 'vitest'
import { learn, suiteIn, type HandWritten } from './support.ts'

const JEST = 'jest-javascript'
const doubles = (...numbers: number[]): HandWritten['cases'] => numbers.map((n) => [{ n }, 2 * n])
const double = (n: number) => `expect(work(${n})).toEqual(${2 * n})`
const bodiesIn = (suite: string) => [...suite.matchAll(/work\((\d+)\)/g)].map(([, n]) => Number(n))
const group = (title: string, ...lines: string[]) =>
  `describe('${title}', () => {\n${lines.join('\n\n').replace(/^(?=.)/gm, '  ')}\n})`
const it = (title: string, body: string) => `xtest('${title}', () => {\n  ${body}\n})`
const top = (...lines: string[]) => `${group('Old', ...lines).replace('xtest', 'test')}\n`

describe('the existing order', () => {
  test('stays, and a new test follows its neighbour in the data', async () => {
    const result = await learn(
      JEST,
      doubles(3, 4, 5, 6, 7),
      suiteIn(JEST, ...[6, 7, 3, 5].map(double)),
    )
    expect(bodiesIn(result.suite)).toEqual([6, 7, 3, 4, 5])
    expect(result.suite).toMatch(/ test\('old 1'/)
    expect(result).toMatchObject({ problems: [], notes: [] })
  })

  test('needs no setting if it is the order of the data', async () => {
    const { layout } = await learn(JEST, doubles(3, 4, 5), suiteIn(JEST, double(3), double(5)))
    expect(layout).not.toContain('order =')
  })

  test('stays around a hand-written test, which gets markers on both sides', async () => {
    const suite = suiteIn(JEST, double(3), 'work.reset()', double(4))
    const result = await learn(JEST, doubles(3, 4), suite)
    expect(result.bare).toBe(suite)
    expect(result.suite).toMatch(
      /generated above ---\n.*work\.reset.*\n.*generated below \(part 2\)/,
    )
  })

  test('stays with few markers, by leaving lone tests hand-written', async () => {
    const numbers = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
    const bodies = numbers.flatMap((n) => (n > 7 ? [`work.odd${n}()`, double(n)] : double(n)))
    const suite = suiteIn(JEST, ...bodies)
    const result = await learn(JEST, doubles(...numbers), suite)
    expect(result.bare).toBe(suite)
    expect(result.regions.all).toHaveLength(3)
    expect([...result.handWritten.values()]).toEqual(
      Array(3).fill(expect.stringContaining('its own pair of markers')),
    )
  })
})

describe("a group's own statements", () => {
  const cases = ['area', 'edge'].flatMap((property, index): HandWritten['cases'] =>
    [3, 7, 9].map((side) => [{ side }, index ? 4 * side : side * side, property]),
  )
  const square = (side: number) =>
    group(
      `a side of ${side}`,
      `const square = new Square(${side})`,
      it('has an area', `expect(square.area).toBe(${side * side})`),
      it('has an edge', `expect(square.edge).toBe(${4 * side})`),
    )

  test('are generated with it, so the same tests share an object', async () => {
    const result = await learn(JEST, cases, top(square(3), square(7)))
    expect(result).toMatchObject({ kept: [], notes: [], gained: ['case 3', 'case 6'] })
    expect(result.suite.replace(/.*--- generated.*\n/g, '')).toBe(
      top(square(3), square(7), square(9)),
    )
    expect(result.module).not.toMatch(/order|\d/)
  })

  test('are generated in Lua too', async () => {
    const inner = (n: number) =>
      `  describe('of ${n}', function()\n    local w = work(${n})\n\n    it('case ${n - 2}', function()\n      assert.equal(${2 * n}, w.twice)\n    end)\n  end)\n`
    const suite = `describe('old', function()\n${[3, 4].map(inner).join('\n')}end)\n`
    const result = await learn('lua', doubles(3, 4, 5), suite)
    expect(result).toMatchObject({ kept: [], gained: ['case 3'] })
    expect(result.suite).toContain(inner(5))
  })

  test('count as their values if they are constants, and stay', async () => {
    const named = (n: number) => it(`case ${n - 2}`, `expect(work(n)).toEqual(${2 * n})`)
    const suite = top(
      group('three', 'const n = 3', named(3)),
      group('four', 'const n = 4\nconst odd = 5', named(4), it('odd', 'work(odd)')),
    )
    const result = await learn(JEST, doubles(3, 4), suite)
    expect(result).toMatchObject({ kept: ['odd'], bare: suite })
  })

  test('stay outside the markers if they may be there for an effect', async () => {
    const tests = [3, 4, 5].map((n) => it(`case ${n - 2}`, double(n)))
    const suite = top(tests[0], tests[1], group('more', 'const clock = stopTime()', tests[2]))
    const result = await learn(JEST, doubles(3, 4, 5), suite)
    expect(result).toMatchObject({ kept: [], bare: suite })
    expect(result.regions.all[1].above).toContain('const clock = stopTime()')
  })
})

describe('the text around the tests', () => {
  test('stays, with hooks and helpers visible, and hand-written tests in their groups', async () => {
    const cases = doubles(3, 4, 5)
    const suite = `// Ours.
import { beforeEach, describe, expect, test, xdescribe } from '@jest/globals'

describe('Old', () => {
  beforeEach(reset)

  test('case 1', () => {
    expect(help(3)).toEqual(6)
  })

  const help = (n) => work(n)

  xdescribe('more', () => {
    test('case 2', () => {
      expect(help(4)).toEqual(8)
    })
  })

  describe('slow', () => {
    beforeEach(slowly)

    test('case 3', () => {
      expect(help(five())).toEqual(10)
    })
  })
})
`
    expect(await learn(JEST, cases, suite)).toMatchObject({ bare: suite, kept: ['case 3'] })
  })

  test('a rule gives the existing titles', async () => {
    const suite = suiteIn(JEST, ...[3, 4, 5].map(double)).replaceAll(
      "'old ",
      "'should double case ",
    )
    expect((await learn(JEST, doubles(3, 4, 5, 6), suite)).suite).toContain(
      "xtest('should double case 4'",
    )
  })
})
