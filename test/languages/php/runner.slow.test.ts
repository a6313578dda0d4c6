import fs from 'node:fs'
import { execa } from 'execa'
import { describe, expect, test, vi } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { generated, runExamples } from '../languages.ts'
import { lacksPhp, outcomes, php, SUITE } from './support.ts'

const RIGHT = 'function double($n) { return 2 * $n; }'
const solved = (code: string) => ({
  files: { '.meta/example.php': php(code), 'Sample.php': php('function double($n) {}') },
})

describe.skipIf(lacksPhp())('the PHP runner', () => {
  test('passes a solution that prints or warns, and none that stops or does not parse', async () => {
    const solutions = {
      noisy: 'function double($n) { echo "not ok\\0"; return 2 * $n + $missing; }',
      exits: 'exit(0);',
      halts: 'function double($n) { return $n > 1 ? exit(0) : 2; }',
      broken: 'function double( {',
      clashes: 'function count() {}',
    }
    const specs = Object.entries(solutions).map(([slug, code]) => [slug, solved(code)])
    const track = await generated('php', Object.fromEntries(specs))
    const [noisy, exits, halts, broken, clashes] = await runExamples(track, Object.keys(solutions))
    expect(noisy.fault).toBeUndefined()
    expect(noisy.tests.map(({ status }) => status)).toEqual(['passed', 'passed'])
    expect([exits.fault, halts.fault]).toEqual(Array(2).fill(expect.stringContaining('stopped')))
    expect(broken.compileErrors).toMatchObject([{ file: 'Broken.php', line: 5 }])
    expect(clashes.compileErrors).toMatchObject([{ message: expect.stringContaining('count()') }])
  })

  test('runs hand-written tests inside the class, whatever marks or skips them', async () => {
    const track = await generated('php', { sample: solved(RIGHT) })
    const own = `
    #[Test]
    #[DataProvider('numbers')]
    public function doubles(int $n): void
    {
        $this->markTestSkipped();
        $this->assertSame(4, double($n));
    }

    public static function numbers(): array
    {
        return [[2], [3]];
    }
}
`
    const imports = ['Test', 'DataProvider'].map(
      (name) => `use PHPUnit\\Framework\\Attributes\\${name};\n`,
    )
    track.edit(SUITE, (text) =>
      text.replace(/^(?=\/\/)/m, imports.join('')).replace(/\}\n$/, () => own),
    )
    expect((await runJson(track, 'generate sample --check')).problems).toEqual([])
    const [{ tests }] = await runExamples(track, ['sample'])
    expect(tests.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed', 'failed'])
    expect(tests[3].message).toBe('Failed asserting that 6 is identical to 4.')
  })

  test('runs every test file, and does not count a test as passed if it did not run', async () => {
    const more = String.raw`use PHPUnit\Framework\Attributes\{DataProvider, Test, TestDox};
class MoreTest extends PHPUnit\Framework\TestCase {
    public function testAssertsNothing(): void { assert(false); }
    /** @depends testAbsent */
    public function testNeverStarts(): void {}
    #[Test] public function inOneLine(): void { $this->fail(); }
    #[\PHPUnit\Framework\Attributes\Test, DataProvider('numbers')]
    public function inOneGroup(int $n): void { $this->assertSame(1, $n); }
    #[TestDox('no, Test, at all')]
    public function helper(): void { $this->fail(); }
    public static function numbers(): array { return [[1]]; }
}`
    const listed = { test: ['SampleTest.php', 'MoreTest.php', 'helper.php'] }
    const files = {
      ...solved(RIGHT).files,
      'MoreTest.php': php(more),
      'helper.php': php(''),
      '.meta/config.json': { files: listed },
    }
    const track = await generated('php', { sample: { files } })
    track.write({ 'ini/development.ini': 'zend.assertions=1' })
    vi.stubEnv('PHP_INI_SCAN_DIR', `:${track.path('ini')}`)
    const [{ tests, fault }] = await runExamples(track, ['sample']).finally(vi.unstubAllEnvs)
    expect(fault).toBeUndefined()
    expect(tests.slice(2).map(({ name, status }) => `${name} ${status}`)).toEqual([
      'MoreTest -> testAssertsNothing passed',
      'MoreTest -> inOneLine failed',
      'MoreTest -> inOneGroup with data set #0 passed',
      'MoreTest -> testNeverStarts failed',
    ])
  })

  test('leaves optional tests out unless they are asked for, and enforces the time limit of a test', async () => {
    const { track, tests } = await outcomes(
      {
        cases: [makeCase(1), makeCase(2), makeCase(3, { expected: { error: 'no' } })],
        generator: `{
          marks: [{ uuid: '${uuid(2)}', optional: true, comment: 'Why' }, { uuid: '${uuid(3)}', timeout: 0.001 }],
          bonus: [{ description: 'more', property: 'double', input: { number: 0 }, expected: 1 }],
        }`,
      },
      `function double($n) { usleep(5000); return $n < 3 ? 2 * $n : throw new InvalidArgumentException('no'); }`,
    )
    expect(tests.map(({ status }) => status)).toEqual(['passed', 'skipped', 'failed', 'skipped'])
    expect(tests[2].message).toBe('The solution took too long.')

    const cwd = track.path('exercises/practice/sample')
    fs.copyFileSync(`${cwd}/.meta/example.php`, `${cwd}/Sample.php`)
    const options = { cwd, env: { RUN_OPTIONAL: '1' }, reject: false }
    expect((await execa('phpunit', ['SampleTest.php'], options)).stdout).toMatch(/^\.\.FF /m)
  })

  test("prefers the track's own PHPUnit", async () => {
    const track = await generated('php', { sample: solved(RIGHT) })
    track.write({ 'vendor/bin/phpunit': '#!/bin/sh\necho "Ours ran"; exit 3\n' })
    fs.chmodSync(track.path('vendor/bin/phpunit'), 0o755)
    expect((await runExamples(track, ['sample']))[0].fault).toContain('Ours ran')
  })
})
