import { expect, test } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../helpers/track.ts'
import { makeUpstream } from '../track/upstream/support.ts'

const SLUGS = Array.from({ length: 21 }, (_, index) => `exercise-${index}`)
const each = (make) => Object.fromEntries(SLUGS.map((slug) => [slug, make(slug)]))

test('sync counts new wordings, and lists them on request', async () => {
  const testsToml = `[${uuid(1)}]\ndescription = "old"\n`
  const track = makeTrack(each(() => ({ cases: [makeCase(1)], testsToml })))
  const { env } = makeUpstream(each(() => [makeCase(1)]))
  const { stdout } = await run(track, 'trackgen sync --tests', env)
  expect(stdout.split('\n')).toEqual([
    '21 exercises compared: 21 cases reworded.',
    expect.stringContaining('--verbose'),
  ])
  const verbose = await run(track, 'trackgen sync --tests --verbose', env)
  expect(verbose.stdout.match(/^ +reworded/gm)).toHaveLength(21)
})

test('verify lists only what failed, and its progress only on request', async () => {
  const files = (slug) => ({
    [`${slug}.ts`]: 'stub',
    [`${slug}.test.ts`]: '',
    '.meta/proof.ci.ts': slug === 'exercise-7' ? 'wrong' : 'right',
  })
  const track = makeTrack(
    each((slug) => ({ generator: null, files: files(slug) })),
    'runner = ["sh", "-c", "grep -q right *.ts"]',
  )
  const { stdout, stderr } = await run(track, 'trackgen verify --all')
  expect(stdout).toBe('FAIL exercise-7: 0 tests passed\n21 exercises: 20 passed, 1 failed.')
  expect(stderr).toMatch(/^[^\n]*exercise-7.test.ts: error: [^\n]*$/)

  const verbose = await run(track, 'trackgen verify --all --verbose')
  expect(verbose.stdout.match(/^ok/gm)).toHaveLength(20)
  expect(verbose.stderr).toContain('Running [42/42]')
  expect((await runJson(track, 'trackgen verify --all')).exercises).toHaveLength(21)
})

test('generate --check groups undecided cases, and --verbose and --json keep them all', async () => {
  const cases = [1, 2, 3, 4, 5, 6].map((n) => makeCase(n))
  const track = makeTrack({ one: { cases, testsToml: `[${uuid(1)}]` } })
  await run(track, 'generate --all')
  const { stderr } = await run(track, 'generate --all --check')
  expect(stderr.split('\n').slice(2)).toEqual([
    '  4 more like it, in one',
    '5 warnings. Add --verbose to see everything.',
  ])
  const verbose = await run(track, 'generate --all --check --verbose')
  expect(verbose.stderr.match(/warning:/g)).toHaveLength(5)
  expect((await runJson(track, 'generate --all --check')).problems).toHaveLength(5)
})

test('the table of status fits 80 columns, even with a long slug that is deprecated', async () => {
  const slug = 'intergalactic-transmission'
  const track = makeTrack({ [slug]: { generator: null } })
  const { upstream, env } = makeUpstream({ [slug]: [makeCase(1), makeCase(2)] })
  upstream.write({ [`exercises/${slug}/.deprecated`]: '' })
  const [table] = (await run(track, 'trackgen status', env)).stdout.split('\n\n')
  expect(table).toMatch(/^intergalactic-transmission\*\* .*\n\*\* deprecated upstream only/m)
  expect(table.split('\n').filter((line) => line.length > 80)).toEqual([])
})
