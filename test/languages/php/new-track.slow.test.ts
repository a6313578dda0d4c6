import { execa } from 'execa'
import { describe, expect, test } from 'vitest'
import { addPracticeExercise, generate, init, verify } from '../../../src/index.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand, lacksUpstream, upstreamDir } from '../../helpers/needs.ts'
import { lacksPhp, php } from './support.ts'

/** A right solution, and a change that makes it wrong. */
const SOLUTIONS: Record<string, [right: string, part: string, wrong: string]> = {
  leap: [
    'function isLeap(int $y): bool { return $y % 4 === 0 && ($y % 100 !== 0 || $y % 400 === 0); }',
    '400',
    '200',
  ],
  hamming: [
    `function compute(string $a, string $b): int {
      if (strlen($a) !== strlen($b)) throw new InvalidArgumentException('DNA strands must be of equal length.');
      return strlen(str_replace("\\0", '', $a ^ $b));
    }`,
    'length.',
    'length...',
  ],
  clock: [
    `class Clock {
      private int $at;
      function __construct(int $hour, int $minute) { $this->at = (($hour * 60 + $minute) % 1440 + 1440) % 1440; }
      function __toString(): string { return sprintf('%02d:%02d', intdiv($this->at, 60), $this->at % 60); }
      function plus(int $minutes): Clock { return new Clock(0, $this->at + $minutes); }
      function minus(int $minutes): Clock { return $this->plus(-$minutes); }
      function equals(Clock $other): bool { return $this->at === $other->at; }
    }`,
    '===',
    '<=',
  ],
  'list-ops': [
    `function append(array $a, array $b): array { return [...$a, ...$b]; }
    function concat(array $lists): array { return array_merge(...$lists); }
    function filter(array $list, callable $keep): array { return array_values(array_filter($list, $keep)); }
    function length(array $list): int { return count($list); }
    function map(array $list, callable $change): array { return array_map($change, $list); }
    function foldl(array $list, int $first, callable $step) { return array_reduce($list, $step, $first); }
    function foldr(array $list, int $first, callable $step) { return foldl(reverse($list), $first, $step); }
    function reverse(array $list): array { return array_reverse($list); }`,
    'foldl(reverse($list)',
    'foldl($list',
  ],
}
const SLUGS = Object.keys(SOLUTIONS)
/** These add steps, classes of errors, callbacks, loops, long texts and names that PHP has taken. */
const OTHERS = [
  'circular-buffer',
  'react',
  'dnd-character',
  'twelve-days',
  'pov',
  'sublist',
  'simple-cipher',
]

describe.skipIf(lacksPhp() || lacksUpstream() || lacksCommand('phpcs'))('a new PHP track', () => {
  test('has suites and stubs in PSR-12, which pass right solutions and fail wrong ones', async () => {
    const track = new Folder()
    const options = { trackDir: track.root, probSpecsDir: upstreamDir }
    await init({ trackDir: track.root, target: 'php', github: true })
    for (const slug of [...SLUGS, ...OTHERS])
      expect((await addPracticeExercise({ ...options, slug })).problems).toEqual([])
    expect(track.read('.github/workflows/trackgen-check.yml')).toContain('phpunit')
    // Like the PHP track, this allows a class with no namespace, and several in one file.
    const style = ['--standard=PSR12', '--exclude=PSR1.Classes.ClassDeclaration', '--report=emacs']
    const { stdout } = await execa('phpcs', [...style, track.path('exercises')], { reject: false })
    expect(stdout).toBe('')

    const verdicts = async (solve: (solution: string[]) => string) => {
      for (const [slug, solution] of Object.entries(SOLUTIONS))
        track.write({ [`exercises/practice/${slug}/.meta/example.php`]: php(solve(solution)) })
      return verify({ ...options, exercises: SLUGS })
    }
    const right = await verdicts(([code]) => code)
    expect(right.problems).toEqual([])
    expect(right.exercises).toMatchObject(SLUGS.map(() => ({ status: 'passed', passOnStub: [] })))
    expect((await generate({ ...options, all: true, check: true })).problems).toEqual([])

    const wrong = await verdicts(([code, part, other]) => code.replace(part, () => other))
    expect(wrong.exercises.map(({ status, fault }) => [status, fault])).toEqual(
      SLUGS.map(() => ['failed', undefined]),
    )
  })
})
