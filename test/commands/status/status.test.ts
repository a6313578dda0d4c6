import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const cases = [1, 2, 3].map((n) => makeCase(n))

it('shows every exercise, and those that the track lacks', async () => {
  const testsToml = `[${uuid(1)}]\n[${uuid(2)}]\ninclude = false\n`
  const track = makeTrack({
    fresh: {},
    edited: { testsToml },
    manual: { generator: null, testsToml },
  })
  await run(track, 'generate --all')
  track.edit('exercises/practice/edited/edited.test.ts', (text) => text.replace('(2)', '(3)'))
  track
    .remove('canonical-data/manual.json')
    .write({ 'config.json': { exercises: { foregone: ['never'] } } })
  const { upstream, env } = makeUpstream({
    fresh: cases,
    manual: cases,
    next: cases,
    bare: undefined,
    never: cases,
    old: cases,
  })
  upstream.write({ 'exercises/old/.deprecated': '' })
  const before = track.snapshot()

  const { stdout, stderr, exitCode } = await run(track, 'trackgen status', env)
  expect(stdout.split('\n')).toEqual([
    'exercise  suite         included  excluded  undecided',
    'edited    stale                1         1          0',
    'fresh     generated            2         0          1',
    'manual    hand-written         1         1          1',
    '',
    '3 exercises: 1 generated, 1 stale, 1 hand-written.',
    '',
    'The track lacks 2 upstream exercises (* has no canonical data):',
    '  bare*, next',
  ])
  expect(stderr).toContain('2 exercises have undecided cases.')
  expect(exitCode).toBe(1)
  expect(track.snapshot()).toEqual(before)
})

it('does without upstream, and goes on past a broken generator', async () => {
  const track = makeTrack({ one: {}, two: {} }, '[upstream]\nurl = "nowhere"')
  await run(track, 'generate --all')
  const well = await runJson(track, 'trackgen status --offline')
  expect(well).toMatchObject({ exitCode: 0, problems: [{ severity: 'warning' }] })
  expect(well).not.toHaveProperty('missing')
  track.write({ 'generators/one.ts': 'export default {' })
  expect(await runJson(track, 'trackgen status --offline')).toMatchObject({
    exitCode: 2,
    exercises: [
      { slug: 'one', suite: 'failed', included: 2 },
      { slug: 'two', suite: 'generated', included: 2 },
    ],
  })
})
