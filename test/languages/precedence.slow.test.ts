import { describe, expect, it } from 'vitest'
import { makeCase } from '../helpers/track.ts'
import { lacksJava } from './java/support.ts'
import { generated, lacks, runExamples } from './languages.ts'
import { lacksPhp, php } from './php/support.ts'
import { lacksRust, manifest } from './rust/support.ts'

const RUST = `
pub fn whole(value: i64) -> i64 { value }
pub fn real(value: f64) -> f64 { value }
pub fn text(value: &str) -> String { value.to_string() }
pub fn items(value: Vec<i64>) -> Vec<i64> { value }
pub fn holds(rule: impl Fn(i64) -> bool, value: i64) -> bool { rule(value) }
pub fn change(rule: impl Fn(&str) -> String, value: &str) -> String { rule(value) }`

/** Each function returns its argument, so that a pattern cannot compute the result in advance. */
const TARGETS = {
  vitest: {
    lacks: () => false,
    files: {
      '.meta/proof.ci.ts': `
        export const whole = (value) => value
        export { whole as real, whole as text, whole as items }
        export const holds = (rule, value) => rule(value)
        export { holds as change }`,
    },
  },
  python: {
    lacks: () => lacks('python'),
    files: {
      '.meta/example.py':
        'whole = real = text = items = lambda value: value\ndef holds(rule, value): return rule(value)\nchange = holds',
    },
  },
  ruby: {
    lacks: () => lacks('ruby'),
    files: {
      '.meta/example.rb': `module Sample
        %i[whole real text items].each { |name| define_singleton_method(name) { |value| value } }
        def self.holds(rule, value) = rule.call(value)
        def self.change(rule, value) = rule.call(value)
      end`,
    },
  },
  lua: {
    lacks: () => lacks('lua'),
    files: {
      '.meta/example.lua': `local function same(value) return value end
        local function apply(rule, value) return rule(value) end
        return { whole = same, real = same, text = same, items = same,
          holds = apply, change = apply }`,
    },
  },
  php: {
    lacks: lacksPhp,
    files: {
      '.meta/example.php': php(`
        function whole(int $value): int { return $value; }
        function real(float $value): float { return $value; }
        function text(string $value): string { return $value; }
        function items(array $value): array { return $value; }
        function holds(callable $rule, int $value): bool { return $rule($value); }
        function change(callable $rule, string $value): string { return $rule($value); }`),
    },
  },
  java: {
    lacks: lacksJava,
    files: {
      '.meta/src/reference/java/Sample.java': `import java.util.*; import java.util.function.*;
        class Sample {
          static long whole(long value) { return value; }
          static double real(double value) { return value; }
          static String text(String value) { return value; }
          static List<Integer> items(List<Integer> value) { return value; }
          static boolean holds(Predicate<Integer> rule, int value) { return rule.test(value); }
          static String change(UnaryOperator<String> rule, String value) { return rule.apply(value); }
        }`,
    },
  },
  rust: {
    lacks: lacksRust,
    files: { 'Cargo.toml': manifest('sample'), 'src/lib.rs': RUST, '.meta/example.rs': RUST },
  },
}

interface Row {
  /** A call that must give `expected`, by default true. */
  call?: string | string[]
  /** Or pseudo-code that must hold for 5. */
  rule?: string
  expected?: unknown
  /** The targets that cannot write this row: JavaScript does not mix bigints with numbers. */
  except?: string[]
}

const INPUT = { n: -2, s: 'a', xs: [1, 2, 3], words: [...'abcd'], bits: 62 }

const ROWS: Row[] = [
  { call: '@length(items(xs)) ** 2 > 8' },
  { call: 'n ** whole(2) > 3' },
  { call: 'n ** real(2) > 3' },
  { call: '2 ** whole(3) ** 2 > 511' },
  { call: '(whole(2) ** 3) ** 2 < 65' },
  { call: 'real(2) ** n < 0.26' },
  { call: 'whole(5) - n - (whole(1) - 3) > 8' },
  { call: '(whole(1) < 2) == (whole(3) < 4)' },
  { call: '(whole(1) > 2 || whole(1) < 2) && whole(2) > n' },
  { call: 'real(1.5) * whole(2) > 2.9' },
  { call: 'text(s) + s', expected: 'aa' },
  { call: 's + text(s) + text(s)', expected: 'aaa' },
  { call: 'text(s) + text(s)', expected: 'aa' },
  { call: "text(s) + (text('b') + s) == 'aba'" },
  { call: "@upper(text(s) + 'b') + @reverse(text('cd'))", expected: 'ABdc' },
  { call: "text('1') + '2'", expected: '12' },
  { call: "assert text(s) + text(s) != 'a'" },
  { call: 'change((x) => x + s, s)', expected: 'aa' },
  { call: 'change((x) => x + x, s)', expected: 'aa' },
  { call: ['for (word of words) text(word + word)', 'text(s)'], expected: 'a' },
  { call: 'assert @length(items(xs)) ** 2 > 8' },
  { rule: '(x) -> x / 2 < 3' },
  { rule: '(x) -> 1 + x / 2 < 4 && x / 2 > 2' },
  { rule: '(x) -> x / 2 / 2 < x - 3' },
  { rule: '(x) -> x * 3 / 2 > 7' },
  { rule: '(x) -> -x ** 2 < 0' },
  { rule: '(x) -> 2 ** x ** 2 > 1025' },
  { rule: '(x) -> (if x > 1 then 2 else 3) * x < 11' },
  { rule: '(x) -> negative ** x < 0' },
  { rule: '(x) -> x < 9007199254740993' },
  { call: 'whole(2 ** bits - 1) % 10 > 2', except: ['vitest'] },
  { call: 'whole(9007199254740993) > 9007199254740992' },
  { call: 'whole(3037000499 * 3037000499) > 9223372030926249000' },
]

describe.each(Object.entries(TARGETS))('operators in %s', (target, { lacks, files }) => {
  it.skipIf(lacks())('mean what the pattern says', async () => {
    const rows = ROWS.filter(({ except }) => !except?.includes(target))
    const cases = rows.map(({ rule, expected = true }, index) =>
      makeCase(index + 1, { property: `row${index}`, input: { ...INPUT, rule }, expected }),
    )
    const calls = rows.map(({ call = 'holds(@code(rule), 5)' }, index) => [`row${index}`, call])
    const generator = JSON.stringify({
      call: Object.fromEntries(calls),
      words: { negative: 'n' },
      ignore: [...Object.keys(INPUT), 'expected'],
    })
    const track = await generated(target, { sample: { cases, generator, files } })
    const [{ tests, fault }] = await runExamples(track, ['sample'])
    expect(fault).toBeUndefined()
    const outcomes = tests.map(
      ({ name, status, message }) => `${status} ${message ? name + message : ''}`,
    )
    expect(outcomes).toEqual(rows.map(() => 'passed '))
  })
})
