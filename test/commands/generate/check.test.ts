import fs from 'node:fs'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

test('--check reports three stale suites and a broken exercise, and writes nothing', async () => {
  const track = makeTrack({ broken: {}, edited: {}, fresh: {}, missing: {}, renamed: {} })
  await run(track, 'generate --all')
  track
    .write({ 'canonical-data/broken.json': '{' })
    .edit(suitePath('edited'), (text) => text.replace('toEqual(4)', 'toEqual(5)'))
    .remove(suitePath('missing'))
    .write({ 'generators/renamed.ts': "export default { names: { double: 'twice' } }" })
  const before = track.snapshot()

  const { exitCode, stdout, stderr } = await run(track, 'generate --all --check')
  expect(exitCode).toBe(2)
  expect(track.snapshot()).toEqual(before)
  const own =
    'The code between the markers is generated, so put your own tests outside the markers, or add their cases to .meta/additional_tests.json.'
  expect(stderr.split('\n')).toEqual([
    'canonical-data/broken.json:1:2: error: Invalid JSON: a closing brace is missing.',
    '  Fix the file, then run the command again.',
    `${suitePath('edited')}:11: error: The suite is stale.`,
    `  Run "generate-spec edited" to generate it. ${own}`,
    `${suitePath('missing')}:1: error: The suite is missing.`,
    '  Run "generate-spec missing" to generate it.',
    `${suitePath('renamed')}:3: error: The suite is stale.`,
    `  Run "generate-spec renamed" to generate it. ${own}`,
  ])
  expect(stdout).toContain('-    expect(double(2)).toEqual(5)\n+    expect(double(2)).toEqual(4)\n')
  expect(stdout).toContain(`--- /dev/null\n+++ b/${suitePath('missing')}\n`)
  expect(stdout).toContain('+    expect(twice(1)).toEqual(2)\n')
  expect(stdout.split('\n').at(-1)).toBe('5 suites: 1 up to date, 3 stale, 1 failed.')
})

test('a hand edit exits 1 with a diff that git can apply', async () => {
  const track = makeTrack({ twice: {} })
  await run(track, 'generate --all')
  const generated = track.snapshot()
  // The context of this edit ends in a blank line.
  track.edit(suitePath('twice'), (text) => text.replace('case 1', 'by hand'))
  const { exitCode, stdout } = await run(track, 'generate-spec twice --check')
  expect(exitCode).toBe(1)
  await execa('git', ['apply'], { cwd: track.root, input: `${stdout}\n` })
  expect(track.snapshot()).toEqual(generated)
})

test('a suite is the same in another folder and time zone, and is not touched again', async () => {
  const cases = [makeCase(1, { input: { moment: '2011-04-25T22:00:00' }, expected: '2043-01-01' })]
  const track = makeTrack({
    dates: { cases, generator: "{ as: { moment: 'date', expected: 'localDate' } }" },
  })
  await run(track, 'generate --all', { TZ: 'Asia/Tokyo' })
  const moved = new Folder().copy(track.root)
  fs.utimesSync(moved.path(suitePath('dates')), 1000, 1000)

  const { stdout } = await run(moved, 'generate --all', { TZ: 'America/Chicago' })
  expect(stdout).toBe(`${suitePath('dates')} is up to date.`)
  expect(fs.statSync(moved.path(suitePath('dates'))).mtimeMs).toBe(1_000_000)
})

test('missing data is pinned once, and a change upstream then breaks no check', async () => {
  const track = makeTrack({ twice: {} })
  const [pin, original] = ['canonical-data/twice.json', 'exercises/twice/canonical-data.json']
  const upstream = new Folder({ [original]: track.read(pin) })
  const env = { PROBLEM_SPECIFICATIONS: upstream.root }
  track.remove(pin)

  expect(await runJson(track, 'generate --all --check', env)).toMatchObject({
    exitCode: 1,
    problems: [{ file: pin, hint: expect.stringContaining('generate-spec twice') }],
  })
  expect(track.has(pin)).toBe(false)

  expect((await run(track, ['generate-spec', 'twice', '-p', upstream.root])).exitCode).toBe(0)
  expect(track.read(pin)).toBe(upstream.read(original))

  const pinned = track.snapshot()
  upstream.write({
    [original]: { exercise: 'twice', cases: [makeCase(1, { expected: 0 }), makeCase(3)] },
  })
  expect(await runJson(track, 'generate --all --check', env)).toMatchObject({
    exitCode: 0,
    problems: [],
  })
  await run(track, 'generate --all', env)
  expect(track.snapshot()).toEqual(pinned)
})

test('a missing tests.toml, or data that upstream lacks too, fails that exercise alone', async () => {
  const track = makeTrack({ fine: {}, undecided: {}, unknown: {} })
    .remove('exercises/practice/undecided/.meta/tests.toml')
    .remove('canonical-data/unknown.json')
  const upstream = new Folder({ 'exercises/other/metadata.toml': '' })
  expect(await runJson(track, ['generate', '--all', '-p', upstream.root])).toMatchObject({
    exitCode: 2,
    exercises: [{ status: 'written' }, { status: 'failed' }, { status: 'failed' }],
    problems: [
      { exercise: 'unknown', message: expect.stringContaining('upstream has no canonical data') },
      {
        exercise: 'undecided',
        hint: expect.stringContaining('trackgen sync -u --tests include -e undecided'),
      },
    ],
  })
})
