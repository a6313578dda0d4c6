import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { entriesOf, Float, isObject } from '../../../src/support/values.ts'
import { anyJson, anyText, jsonText } from '../../helpers/arbitrary.ts'
import { makeCase } from '../../helpers/track.ts'
import { lacksJava, outcomes, SUITE } from './support.ts'

// The solution spells out the value that it got, and the title of its test. This file spells out
// what it meant, so a literal that is wrong cannot cancel out against itself.
const SPELLER = `
static String spell(Object value) {
  if (value instanceof Optional<?> option) return spell(option.orElse(null));
  if (value instanceof Double || value instanceof Float) return "f" + Long.toHexString(Double.doubleToRawLongBits(((Number) value).doubleValue()));
  if (value instanceof String || value instanceof Character) return "s" + value.toString().chars().mapToObj(Integer::toHexString).collect(Collectors.joining("."));
  if (value instanceof Pair pair) return spell(Map.of("left", pair.left(), "right", pair.right()));
  if (value instanceof Map<?, ?> map) return map.entrySet().stream().map(entry -> spell(entry.getKey()) + ":" + spell(entry.getValue())).sorted().collect(Collectors.joining(",", "{", "}"));
  if (value instanceof Collection<?> items) return items.stream().map(Sample::spell).collect(Collectors.joining(",", "[", "]"));
  if (value == null || !value.getClass().isArray()) return String.valueOf(value);
  return spell(IntStream.range(0, java.lang.reflect.Array.getLength(value)).mapToObj(at -> java.lang.reflect.Array.get(value, at)).toList());
}
static String withTitle(Object value) {
  try {
    var test = Class.forName("SampleTest").getMethod(new Throwable().getStackTrace()[2].getMethodName());
    return spell(value) + " " + spell(test.getAnnotation(org.junit.jupiter.api.DisplayName.class).value());
  } catch (ReflectiveOperationException e) { throw new AssertionError(e); }
}`

function spell(value: unknown): string {
  if (
    value === null ||
    typeof value === 'boolean' ||
    typeof value === 'bigint' ||
    Number.isSafeInteger(value)
  )
    return String(value)
  if (typeof value === 'string')
    return `s${value
      .split('')
      .map((unit) => unit.charCodeAt(0).toString(16))
      .join('.')}`
  if (Array.isArray(value)) return `[${value.map(spell)}]`
  if (isObject(value))
    return `{${entriesOf(value)
      .map((entry) => entry.map(spell).join(':'))
      .sort()}}`
  return `f${new BigUint64Array(new Float64Array([Number(value)]).buffer)[0].toString(16)}`
}

const SITE_WORDS = fc.constantFrom(
  '@Disabled("x")',
  'a @Ignore',
  '\\u000a',
  '\\\\u',
  'a '.repeat(90),
  '\\"'.repeat(90),
  '\u0001'.repeat(50),
)
const text = fc.oneof({ weight: 4, arbitrary: anyText({ loneSurrogates: true }) }, SITE_WORDS)
const integer = (bits: bigint) => {
  const [min, max] = [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n]
  return fc.oneof(fc.constantFrom(min, max, 0n), fc.bigInt({ min, max }))
}
const finite = { noNaN: true, noDefaultInfinity: true }
const double = fc.double(finite).map((number) => new Float(number))
const char = fc.oneof(
  fc.constantFrom(...'\'"\\\n\r\0@', '\ud800'),
  fc.nat(0xffff).map((unit) => String.fromCharCode(unit)),
)
const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 4 })

const TYPES: Record<string, fc.Arbitrary<unknown>> = {
  byte: integer(8n),
  short: integer(16n),
  int: integer(32n),
  long: integer(64n),
  BigInteger: integer(100n),
  float: fc.float(finite).map((number) => new Float(number)),
  double,
  char,
  String: fc.option(text),
  'byte[]': list(integer(8n)),
  'long[][]': list(list(integer(64n))),
  'String[]': list(fc.option(text)),
  'List<Long>': list(fc.option(integer(64n))),
  'List<Short>': list(integer(16n)),
  'List<char[]>': list(list(char)),
  'List<String[]>': fc.array(list(text), { maxLength: 2 }),
  'ArrayList<Double>': list(double),
  'Map<String, List<Boolean>>': fc.dictionary(text, fc.option(list(fc.boolean())), {
    maxKeys: 3,
    noNullPrototype: true,
  }),
  'SortedMap<String, Long>': fc.dictionary(fc.string(), integer(64n), {
    minKeys: 9,
    maxKeys: 13,
    noNullPrototype: true,
  }),
  'Optional<Character>': fc.option(char),
  'Pair[]': list(fc.record({ right: text, left: integer(64n) }, { noNullPrototype: true })),
}

describe.skipIf(lacksJava())('any value and description comes back from Java', () => {
  test('as an Object, and in each type that can hold it', async () => {
    const types = [...Object.entries(TYPES), ['Object', anyJson({ loneSurrogates: true })] as const]
    const cases = types.flatMap(([type, values], index) =>
      fc
        .sample(fc.tuple(values, text), { seed: index, numRuns: type === 'Object' ? 120 : 8 })
        .map(([value, words]) => {
          const description = `a${words}z`
          return {
            description,
            property: `take${index}`,
            input: { value },
            expected: `${spell(value)} ${spell(description)}`,
          }
        }),
    )
    const methods = types.map(
      ([type], index) => `static String take${index}(${type} value) { return withTitle(value); }`,
    )
    const { track, tests } = await outcomes(
      {
        cases: jsonText({
          exercise: 'sample',
          cases: cases.map((item, index) => makeCase(index, item)),
        }),
        generator:
          '{ test: ({ description }, { comment, fallback }) => [comment(description), fallback()] }',
      },
      `record Pair(long left, String right) {}\nclass Sample { ${methods.join('\n')} ${SPELLER} }`,
    )
    expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
    expect(tests).toHaveLength(cases.length)

    const code = track.read(SUITE).replace(/^ *\/\/.*\n/gm, '')
    expect(code.split('\n').filter((line) => line.length > 120)).toEqual([])
    // An editor may normalise Unicode, or strip the ends of lines.
    expect(code.normalize().replace(/[ \t]+$/gm, '')).toBe(code)
  })
})
