import { describe, expect, test } from 'vitest'
import { generate } from '../../../src/index.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { EXAMPLE, STUB, SUITE } from './support.ts'

interface Row {
  stub?: string
  example?: string
  generator?: object
  value?: unknown
  expected?: unknown
}

/** What `generate` makes of the one case `f(value) -> expected`. */
async function written({ stub, example, generator = {}, value = 2, expected = true }: Row) {
  const cases = jsonText({
    exercise: 'sample',
    cases: [makeCase(1, { property: 'f', input: { value }, expected })],
  })
  const files = { ...(stub && { [STUB]: stub }), ...(example && { [EXAMPLE]: example }) }
  const track = makeTrack(
    { sample: { cases, files, generator: JSON.stringify(generator) } },
    'target = "java"\n',
  )
  const { problems } = await generate({ trackDir: track.root, all: true })
  if (stub) expect(track.read(`exercises/practice/sample/${STUB}`)).toBe(stub)
  return problems[0]?.message ?? track.read(SUITE)
}

const taking = (parameter: string, others = '') =>
  `class Sample { static boolean f(${parameter}) { return true; } ${others} }`

describe("Java's types", () => {
  test.for<[Row, string]>([
    [{ stub: taking('Long n') }, 'assertThat(Sample.f(2L)).isTrue();'],
    [{ stub: taking('List</* days */ Long> n'), value: [2] }, 'f(List.of(2L))'],
    [{ stub: taking('Long n').replace('static', '') }, 'new Sample().f(2L)'],
    [{ stub: taking('Long n'), example: taking('double n') }, 'f(2L)'],
    [{ stub: 'class Sample {}', example: taking('double n') }, 'f(2.0)'],
    [{ stub: taking('Long n'), generator: { types: { value: 'short' } } }, 'f((short) 2)'],
    [{ value: [2 ** 40] }, 'f(List.of(1099511627776L))'],
    [{ stub: taking('final int grid[][]'), value: [[1]] }, 'f(new int[][]{{1}})'],
    [
      { stub: taking('char... letters'), value: ['a', 'b'], generator: { call: '$(...value)' } },
      "f('a', 'b')",
    ],
    [{ stub: taking('java.util.List<? extends Long> all'), value: [1] }, 'f(List.of(1L))'],
    [{ stub: taking('String s', 'static boolean f(float n) { return true; }') }, 'f(2.0f)'],
    [{ stub: taking('Long n').replace('static', 'private'), example: taking('int n') }, 'f(2)'],
    [
      { stub: taking('Side s', 'enum Side { TOP_LEFT; }'), value: 'top left' },
      'f(Sample.Side.TOP_LEFT)',
    ],
    [
      { stub: taking('Item i', 'record Item(int b, long a) {}'), value: { a: 1, b: 2 } },
      'f(new Sample.Item(2, 1))',
    ],
    [
      { stub: `import java.time.DayOfWeek;\n${taking('DayOfWeek d')}`, value: 'Monday' },
      'import java.time.DayOfWeek;',
    ],
    [
      {
        stub: 'class Sample<T> { Sample(T t) {} T getF() {} }',
        generator: { call: 'new Sample(value).$' },
      },
      'new Sample<>(2).getF()',
    ],
    [{ stub: taking('int n').replace('n) {', 'n) throws B, A {') }, 'testCase1() throws A, B {'],
    [
      { stub: taking('int n').replace('n) {', 'n) throws A {'), expected: { error: 'no' } },
      'testCase1() {',
    ],
    [
      { stub: taking('long n'), value: 2 ** 32 - 1, generator: { as: { value: 'hex' } } },
      'f(0xffffffffL)',
    ],
    [
      { generator: { helpers: 'import java.awt.Point;\nPoint origin;' } },
      '\nimport java.awt.Point;\n',
    ],
  ])('decide how a test is written (%#)', async ([row, code]) => {
    expect(await written(row)).toContain(code)
  })

  test.for<[string, unknown]>([
    ['int', 2 ** 31],
    ['byte', 128],
    ['long', 1.5],
    ['char', '💩'],
    ['int', null],
    ['float', 2 ** 24 + 1],
    ['Set<Integer>', [1, 1]],
    ['String[]', [1]],
  ])('refuse a value that %s cannot represent, and name the case', async ([type, value]) => {
    expect(await written({ stub: taking(`${type} x`), value })).toMatch(
      /the case "case 1".* does not fit the type/,
    )
  })

  test('a name that starts with a digit gives legal classes', async () => {
    const track = makeTrack({ '99-cups': {} }, 'target = "java"\n')
    await generate({ trackDir: track.root, all: true })
    expect(track.read('exercises/practice/99-cups/src/test/java/99CupsTest.java')).toMatch(
      /\nclass Exercise99CupsTest \{[^]*Exercise99Cups\.doubleValue\(1\)/,
    )
  })
})
