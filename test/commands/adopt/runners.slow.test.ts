import { expect, test } from 'vitest'
import { unpack } from '../../compatibility/release.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { exerciseFiles, makeCase } from '../../helpers/track.ts'
import { handWrittenTrack, suiteIn, suiteOf, type HandWritten, type TargetName } from './support.ts'

const cases: HandWritten['cases'] = [3, 4, 5].map((n) => [{ n }, 2 * n])

test.for([
  [
    'python',
    'black',
    'def work(n):\n    return 2 * n\n',
    (n) => `self.assertEqual(work(${n}), ${2 * n})`,
  ],
  [
    'ruby',
    'ruby',
    'def work(n) = 2 * n\n',
    (n) => `require_relative 'sample'\nassert_equal ${2 * n}, work(${n})`,
  ],
  [
    'lua',
    'busted',
    'return function(n) return 2 * n end\n',
    (n) => `assert.equal(${2 * n}, work(${n}))`,
  ],
] as [TargetName, string, string, (n: number) => string][])(
  'an adopted %s suite is up to date, and follows its data',
  async ([target, command, example, bodyOf], { skip }) => {
    skip(lacksCommand(command))
    const suite = suiteIn(target, ...[3, 21, 4].map(bodyOf))
    const track = handWrittenTrack([{ slug: 'sample', cases, example, suite }], target)
    const { exercises } = await runJson(track, 'trackgen adopt sample -u')
    expect(exercises).toMatchObject([
      {
        status: 'adopted',
        tests: 3,
        gainedTests: ['case 3'],
        kept: [expect.stringMatching(/old.2/)],
      },
    ])
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)

    track.edit('canonical-data/sample.json', (text) =>
      text.replace('"expected": 10', '"expected": 11'),
    )
    await run(track, 'generate-spec sample')
    expect(track.read(suiteOf('sample', target))).toMatch(/\b11\b/)
    expect((await run(track, 'trackgen verify sample')).exitCode).toBe(1)
  },
)

test('an own target that can only outline its suites still adopts', async () => {
  const old = (title: string, n: number) =>
    `test('${title}', () => {\n  assert.deepEqual(twice(${n}), ${2 * n})\n})\n`
  const track = unpack('common', 'own-target')
    .write({ 'config.json': { exercises: { practice: [{ slug: 'sample' }] } } })
    .write(
      exerciseFiles('sample', {
        generator: null,
        cases: [makeCase(3), makeCase(4)],
        files: {
          'sample.cjs': '\n',
          'sample.test.cjs': old('three', 3) + old('own', 21),
          '.meta/example.cjs': 'exports.twice = (n) => 2 * n\n',
        },
      }),
    )
  const { exercises } = await runJson(track, 'trackgen adopt sample -u')
  expect(exercises).toMatchObject([{ status: 'adopted', gained: 1, kept: ['own'] }])
  expect((await run(track, 'trackgen verify sample')).exitCode).toBe(0)
})

test('a template that ignores testsOnly does not repeat the imports', async () => {
  const track = unpack('adopted', 'suite-facts').edit('target/suite.eta', (text) =>
    text.replace('!it.testsOnly', 'true'),
  )
  const suite = 'exercises/practice/coin-jar/coin-jar.test.cjs'
  const old = track.read(suite)
  const { exercises } = await runJson(track, 'trackgen adopt coin-jar -u')
  expect(exercises).toMatchObject([{ status: 'adopted', tests: 6 }])
  expect(track.read(suite).replace(/.*--- generated.*\n/g, '')).toBe(old)
})
