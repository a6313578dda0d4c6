import { expect, test } from 'vitest'
import { Float } from '../../../src/support/values.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { makeCase } from '../../helpers/track.ts'
import { complaintsAsJava11, lacksJava, outcomes, SUITE } from './support.ts'

const ANY_ORDER = { unordered: true }
const DEEP = { unordered: 'deep' }
const CLOSE = { tolerance: 0.01 }
const OOPS = { error: 'oops %s' }
const thrown = (what: string) => `{ throw new ${what}; }`

/** A result's type, the case's expected value and options, then results that pass and that fail. */
const ROWS: [type: string, expected: unknown, shape: object, right: string[], wrong: string[]][] = [
  ['boolean', true, {}, ['true'], ['false']],
  ['Boolean', false, {}, ['false'], ['null']],
  ['Object', true, {}, ['true'], ['1', '"true"']],
  ['String', null, {}, ['null'], ['""']],
  ['long', 5, {}, ['5'], ['5 + (1L << 32)']],
  ['Long', 5, {}, ['5L'], ['6L']],
  ['short', 5, {}, ['5'], ['6']],
  ['char', 'a', {}, ["'a'"], ["'b'"]],
  ['double', 0, {}, ['0.0', '-0.0'], ['1e-300', 'Double.NaN']],
  ['double', 1.5, CLOSE, ['1.505'], ['1.52', 'Double.NaN']],
  ['float', 1.5, CLOSE, ['1.505f'], ['1.52f']],
  ['int', 3, { tolerance: 1 }, ['4'], ['5']],
  ['BigInteger', 2n ** 70n, {}, ['BigInteger.TWO.pow(70)'], ['BigInteger.ZERO']],
  ['LocalDate', '2020-02-29', {}, ['LocalDate.of(2020, 2, 29)'], ['LocalDate.of(2020, 3, 1)']],
  ['Color', 'dark red', {}, ['Color.DARK_RED'], ['Color.BLUE']],
  ['Optional<Long>', 2, {}, ['Optional.of(2L)'], ['Optional.empty()']],
  ['OptionalInt', null, {}, ['OptionalInt.empty()'], ['OptionalInt.of(0)', 'null']],
  ['Optional<Double>', 1.5, CLOSE, ['Optional.of(1.505)'], ['Optional.empty()']],
  [
    'List<Long>',
    [1, 2],
    {},
    ['new LinkedList<>(List.of(1L, 2L))'],
    ['List.of(2L, 1L)', 'List.of(1L, 2L, 2L)'],
  ],
  ['Map<String, Integer>', { a: null }, {}, ['Collections.singletonMap("a", null)'], ['Map.of()']],
  ['List<String>', [], {}, ['List.of()'], ['null', 'List.of("")']],
  ['List<String>', [null], {}, ['Collections.singletonList(null)'], ['List.of()']],
  [
    'List<int[]>',
    [[1], [2, 3]],
    {},
    ['List.of(new int[]{1}, new int[]{2, 3})'],
    ['List.of(new int[]{1}, new int[]{2})'],
  ],
  [
    'Collection<List<Integer>>',
    [[1], [2]],
    {},
    ['new ArrayDeque<>(List.of(List.of(1), List.of(2)))'],
    ['List.of(List.of(2), List.of(1))'],
  ],
  ['Stream<List<Integer>>', [[1]], {}, ['Stream.of(List.of(1))'], ['Stream.of(List.of(2))']],
  [
    'Set<String>',
    ['a', 'b'],
    {},
    ['new TreeSet<>(List.of("b", "a"))'],
    ['Set.of("a")', 'Set.of("a", "b", "c")'],
  ],
  ['byte[]', [1, -1], {}, ['new byte[]{1, -1}'], ['new byte[]{1}']],
  ['int[][]', [[1, 2], []], {}, ['new int[][]{{1, 2}, {}}'], ['new int[][]{{1, 2}}']],
  ['int[][]', [], {}, ['new int[0][]'], ['new int[][]{{}}']],
  [
    'Map<Character, Long>',
    { a: 1 },
    {},
    ["new TreeMap<>(Map.of('a', 1L))"],
    ["Map.of('a', 1L, 'b', 0L)"],
  ],
  [
    'Map<String, int[]>',
    { a: [1] },
    {},
    ['Map.of("a", new int[]{1})'],
    ['Map.of("a", new int[]{2})'],
  ],
  [
    'List<Integer>',
    [1, 1, 2],
    ANY_ORDER,
    ['List.of(2, 1, 1)'],
    ['List.of(1, 2, 2)', 'List.of(1, 2)'],
  ],
  ['int[]', [1, 1, 2], ANY_ORDER, ['new int[]{2, 1, 1}'], ['new int[]{1, 2, 2}']],
  ['int[][]', [[1, 2], [3]], ANY_ORDER, ['new int[][]{{3}, {1, 2}}'], ['new int[][]{{2, 1}, {3}}']],
  [
    'List<List<Integer>>',
    [[1, 2], [3]],
    ANY_ORDER,
    ['List.of(List.of(3), List.of(1, 2))'],
    ['List.of(List.of(2, 1), List.of(3))'],
  ],
  ['Object', [1, 2], ANY_ORDER, ['List.of(2, 1)'], ['List.of(1, 2, 2)', 'Map.of(1, 1, 2, 1)']],
  [
    'List<List<Integer>>',
    [[1, 2], [3]],
    DEEP,
    ['List.of(List.of(3), List.of(2, 1))'],
    ['List.of(List.of(1), List.of(2, 3))', 'List.of(List.of(1, 2, 2), List.of(3))'],
  ],
  [
    'Bag',
    { size: 1.5, items: [1, 2] },
    DEEP,
    ['new Bag(1.5, List.of(2, 1))'],
    ['new Bag(1.6, List.of(1, 2))', 'null'],
  ],
  [
    'Bag',
    { size: 1.5, items: [1] },
    CLOSE,
    ['new Bag(1.505, List.of(1))'],
    ['new Bag(1.6, List.of(1))', 'new Bag(1.5, List.of())'],
  ],
  [
    'double[]',
    [new Float(1), 2.5],
    CLOSE,
    ['new double[]{1.005, 2.5}'],
    ['new double[]{1, 2.5, 0}', 'new double[]{1, Double.NaN}'],
  ],
  [
    'Map<String, Double>',
    { a: 1.5 },
    CLOSE,
    ['Map.of("a", 1.505)'],
    ['Map.of("a", 1.5, "b", 0.0)', 'Map.of("b", 1.5)'],
  ],
  [
    'int',
    OOPS,
    {},
    [thrown('IllegalArgumentException("oops %s")')],
    [
      '0',
      thrown('IllegalArgumentException("oops %s!")'),
      thrown('IllegalStateException("oops %s")'),
    ],
  ],
  [
    'int',
    OOPS,
    { error: { type: 'Error', message: false } },
    [thrown('IllegalStateException()')],
    ['0', thrown('AssertionError()')],
  ],
  [
    'int',
    OOPS,
    { error: { type: 'Refusal', match: 'part', message: 'oo' } },
    ['throws Refusal { throw new Refusal(); }'],
    [thrown('RuntimeException("oops")')],
  ],
  ['int', 1, {}, ['throws Refusal { return 1; }'], ['throws Refusal { throw new Refusal(); }']],
  [
    'Optional<String>',
    OOPS,
    { error: { returns: null } },
    ['Optional.empty()'],
    ['Optional.of("oops %s")'],
  ],
]

const DECLARED = `enum Color { BLUE, DARK_RED }
record Bag(double size, List<Integer> items) {}
class Refusal extends Exception { Refusal() { super("oops"); } }`

test.skipIf(lacksJava())(
  'an assertion passes what is right and fails what is nearly so',
  async () => {
    const checks = ROWS.flatMap(([type, expected, shape, right, wrong]) =>
      [...right, ...wrong].map((code) => ({
        type,
        expected,
        shape,
        code,
        status: right.includes(code) ? 'passed' : 'failed',
      })),
    )
    const cases = checks.map(({ expected }, n) =>
      makeCase(n, { property: `give${n}`, input: {}, expected }),
    )
    const properties = Object.fromEntries(checks.map(({ shape }, n) => [`give${n}`, shape]))
    const methods = checks.map(
      ({ type, code }, n) =>
        `${type} give${n}() ${/^(?:\{|throws)/.test(code) ? code : `{ return ${code}; }`}`,
    )
    const { track, tests } = await outcomes(
      { cases: jsonText({ exercise: 'sample', cases }), generator: JSON.stringify({ properties }) },
      `${DECLARED}\nclass Sample {\n${methods.join('\n')}\n}`,
    )
    const statusOf = (n: number) => tests.find(({ name }) => name.endsWith(`testCase${n}`))?.status
    expect(checks.filter(({ status }, n) => statusOf(n) !== status)).toEqual([])

    // Debian's AssertJ would take this on an array of arrays, but the site's does not.
    expect(track.read(SUITE)).not.toMatch(/assertThat\(new .*InAnyOrder\(new int\[]\[]/)
    for (const helper of ['assertClose', 'inAnyOrder', 'partsOf', 'mapOf'])
      expect(track.read(SUITE)).toMatch(new RegExp(`private static .* ${helper}\\(`))
    expect(await complaintsAsJava11([track.path(SUITE)])).toBe('')
    track.write({ 'Newer.java': 'class Newer { boolean is = this instanceof Newer it; }' })
    expect(await complaintsAsJava11([track.path('Newer.java')])).toContain('pattern matching')
  },
)
