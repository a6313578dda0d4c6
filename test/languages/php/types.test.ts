import { describe, expect, test } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { lacksPhp, outcomes, php, SUITE } from './support.ts'

const STUB = `
enum Size { case Small; case ExtraLarge; }
class Point { function __construct(public int $x, public float $y) {} }
function half(float $n): float { return $n / 2; }
function either(int $n): int|float { return $n * 1.0; }
/** @return list<float> */
function halves(int ...$all): array { return array_map(fn ($n) => $n / 2.0, $all); }
/** @param Size[] $sizes */
function last(array $sizes): ?Size { return array_pop($sizes); }
function flip(Point $point): Point { return new Point(-$point->x, $point->y); }
function later(DateTime $day): DateTimeImmutable { return DateTimeImmutable::createFromMutable($day->modify('+1 day')); }
function countOf(string $text): float { return strlen($text); }
function free($n) { return $n; }`

const ROWS = [
  ['half', [4], 2, 'assertMatches(2.0, half(4.0))'],
  ['half', [3], 1.5, 'assertSame(1.5, half(3.0))'],
  ['either', [4], 4, 'assertMatches(4, either(4))'],
  ['halves', [2, 3], [1, 1.5], 'assertMatches([1.0, 1.5], halves(2, 3))'],
  [
    'last',
    [['small', 'extra large']],
    'extra large',
    'assertSame(Size::ExtraLarge, last([Size::Small, Size::ExtraLarge]))',
  ],
  ['last', [[]], null, 'assertNull(last([]))'],
  ['flip', [{ y: 2, x: 1 }], [-1, 2], 'assertMatches(new Point(-1, 2.0), flip(new Point(1, 2.0)))'],
  ['later', ['2011-04-25'], '2011-04-26', "later(new DateTime('2011-04-25T00:00:00Z'))"],
  ['count', ['ab'], 2, "assertMatches(2.0, countOf('ab'))"],
  ['free', [1], 1, 'assertSame(1, free(1))'],
] as const

describe.skipIf(lacksPhp())("the stub's types", () => {
  test('decide how data is written and compared', async () => {
    const cases = ROWS.map(([property, args, expected], n) =>
      makeCase(n, { property, input: { args }, expected }),
    )
    const spec = { cases, generator: "{ call: '$(...args)' }", files: { 'Sample.php': php(STUB) } }
    const { track, tests } = await outcomes(spec, STUB)
    expect(tests.map(({ status }) => status)).toEqual(ROWS.map(() => 'passed'))
    for (const [, , , code] of ROWS) expect(track.read(SUITE)).toContain(code)
  })
})

test.for([
  ['int $n', 2 ** 64, '{}'],
  ['Size $n', 'huge', '{}'],
  ['$n', 'text', "{ types: { n: 'float' } }"],
])('%s refuses %j, and the error names the case', async ([parameter, n, generator]) => {
  const files = { 'Sample.php': php(`enum Size { case Small; } function double(${parameter}) {}`) }
  const sample = { cases: [makeCase(7, { input: { n } })], generator, files }
  const { exitCode, stderr } = await run(
    makeTrack({ sample }, 'target = "php"\n'),
    'generate --all',
  )
  expect(stderr).toMatch(/"case 7".*does not fit/)
  expect(exitCode).toBe(2)
})
