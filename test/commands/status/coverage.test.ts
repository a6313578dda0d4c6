import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { uuid } from '../../helpers/track.ts'
import { handWrittenTrack, jest, suiteOf, type HandWritten } from '../adopt/support.ts'

const cases: HandWritten['cases'] = [11, 12, 13].map((n) => [{ n }, 2 * n])
const double = (n: number) => `expect(work(${n})).toBe(${2 * n})`

test('status names the included cases that are missing from a suite without a generator', async () => {
  const loop =
    'for (const [n, twice] of [[11, 22], [12, 24], [13, 26]]) test(`of ${n}`, () => expect(work(n)).toBe(twice))\n'
  const track = handWrittenTrack(
    [
      { slug: 'lacking', cases, suite: jest('lacking', '{ work }', double(11), double(13)) },
      {
        slug: 'joined',
        cases,
        suite: jest('joined', '{ work }', [11, 12, 13].map(double).join('; ')),
      },
      { slug: 'looping', cases, suite: loop },
      { slug: 'split', cases, suite: jest('split', '{ work }', double(11)) },
    ],
    'jest-javascript',
  ).write({
    'exercises/practice/split/.meta/config.json': {
      files: { test: ['split.spec.js', 'more.spec.js'] },
    },
    'exercises/practice/split/more.spec.js': jest('split', '{ work }', double(12), double(13)),
  })
  const { exercises } = await runJson(track, 'trackgen status --offline')
  expect(Object.fromEntries(exercises.map(({ slug, uncovered }) => [slug, uncovered]))).toEqual({
    lacking: [{ description: 'case 2', uuid: uuid(2) }],
    joined: undefined,
    looping: undefined,
    split: undefined,
  })
  expect((await run(track, 'trackgen status --offline')).stdout).toMatch(
    /No test seems to cover 1 included case:\n +lacking\n +case 2 \(00000002\)/,
  )
  expect((await run(track, 'trackgen status --offline lacking')).stdout).not.toContain(
    'nothing to do',
  )
})

test('status says what is hand-written in a generated suite, and notices when such a test is gone', async () => {
  const markers = '// --- generated below (tests only) ---\n// --- generated above ---\n'
  const suite = jest('mixed', '{ work }', double(12), 'work.reset()') + markers
  const track = handWrittenTrack([{ slug: 'mixed', cases, suite }], 'jest-javascript').write({
    'generators/mixed.ts': `export default { marks: [{ uuid: '${uuid(3)}', handWritten: true }] }`,
    'generators/mixed.layout.toml': `[tests.${uuid(2)}]\nhand_written = "It is ours."\n`,
  })
  await run(track, 'generate mixed')
  expect(track.read(suiteOf('mixed'))).toContain('work(11)')
  expect((await runJson(track, 'trackgen status mixed --offline')).exercises).toMatchObject([
    {
      suite: 'generated',
      handWritten: [{ description: 'case 2', test: 'old 1', reason: 'It is ours.' }],
      ownTests: ['old 2'],
      uncovered: [{ description: 'case 3', reason: 'The generator marks it as handWritten.' }],
    },
  ])
})

test('status counts many uncovered cases by exercise, and lists them on request', async () => {
  const many: HandWritten['cases'] = Array.from({ length: 22 }, (_, n) => [
    { n: 101 + n },
    202 + 2 * n,
  ])
  const suite = jest('sparse', '{ work }', double(101))
  const track = handWrittenTrack([{ slug: 'sparse', cases: many, suite }], 'jest-javascript')
  expect((await run(track, 'trackgen status --offline')).stdout).toContain(
    'No test seems to cover 21 included cases:\n  sparse (21)\nTo list them, run "trackgen status sparse"',
  )
  for (const request of ['sparse', '--verbose']) {
    const { stdout } = await run(track, `trackgen status --offline ${request}`)
    expect(stdout.match(/^ +case \d+ /gm)).toHaveLength(21)
  }
})
