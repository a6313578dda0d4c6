import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const cases = [1, 2, 3].map((n) => makeCase(n))

it('shows every exercise, and those that the track is missing', async () => {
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
    'The track is missing 2 upstream exercises (* has no canonical data):',
    '  bare*, next',
    '',
    'Next:',
    '  Generate 1 stale suite:',
    '    trackgen generate edited',
    '  Include or exclude the new cases of 2 exercises:',
    '    trackgen sync -u --tests -e fresh manual',
    '  Create generators for 1 hand-written suite:',
    '    trackgen adopt manual',
    '  Add 1 missing exercise from upstream:',
    '    trackgen add-practice-exercise next',
  ])
  expect(stderr).toBe('')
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

it("says what to do next on one screen, and each step's command does it", async () => {
  const slugs = Array.from({ length: 30 }, (_, index) => `drill-${index + 10}`)
  const track = makeTrack(Object.fromEntries(slugs.map((slug) => [slug, {}])), 'formatter = "none"')
  const { env } = makeUpstream({ 'drill-13': cases })
  await run(track, 'generate drill-10')
  track.remove('generators/drill-10.ts').write({
    'generators/drill-11.ts': 'export default { unfinished: true }',
    'generators/drill-12.ts': 'export default {',
  })
  const { stdout, stderr } = await run(track, 'trackgen status', env)
  expect(`${stdout}\n${stderr}`.split('\n').length).toBeLessThan(30)
  expect(stdout).toContain('Generate 27 stale suites (drill-13, drill-14, drill-15, ...):')
  const { next } = await runJson(track, 'trackgen status', env)
  expect(next.map(({ reason, command }) => [reason, command])).toEqual([
    ['failed', 'trackgen generate drill-12'],
    ['unfinished', 'trackgen generate drill-11'],
    ['orphaned', 'trackgen generate drill-10'],
    ['stale', 'trackgen generate --all'],
    ['undecided', 'trackgen sync -u --tests -e drill-13'],
  ])

  for (const slug of slugs.slice(0, 3))
    track.write({ [`generators/${slug}.ts`]: 'export default {}' })
  for (const { command } of next)
    await run(track, command.replace('--tests', '--tests include'), env)
  expect((await run(track, 'trackgen status', env)).stdout).toMatch(/There is nothing to do\.$/)
})
