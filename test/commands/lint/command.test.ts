import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { KETTLE, LEAP, replace, set, validTrack } from './valid-track.ts'

const PRACTICE = `${LEAP}/.meta/config.json`

test('a valid track passes, from any of its folders, and is left as it was', async () => {
  const track = validTrack()
  const before = track.snapshot()
  expect(await run(track.path(LEAP), 'trackgen lint')).toMatchObject({
    exitCode: 0,
    stdout: 'Checked 5 exercises and 4 concepts: 0 errors, 0 warnings.',
    stderr: '',
  })
  expect(track.snapshot()).toEqual(before)
})

test('one run reports everything, and invalid files exit 1', async () => {
  const track = validTrack().write({ 'trackgen.toml': 'target = lua' })
  replace('config.json', '"teapot",', '"teapot"')(track)
  set(PRACTICE, { contributors: ['Ada'] })(track)
  set(`${KETTLE}/.meta/config.json`, { authors: ['ada', 'ada'], blurb: undefined })(track)
  const { exitCode, stdout, stderr } = await run(track, 'trackgen lint')
  expect(exitCode).toBe(1)
  expect(stderr.match(/^\S+ \w+:|\[[\w-]+\]$/gm)).toEqual([
    ...[`${PRACTICE}:6:5: warning:`, '[author-is-contributor]'],
    ...['config.json:4:3: error:', '[invalid-json]'],
    ...[`${KETTLE}/.meta/config.json:1:1: error:`, '[exercise-config]'],
    ...[`${KETTLE}/.meta/config.json:4:5: error:`, '[exercise-config]'],
    ...['trackgen.toml:1:10: error:', '[invalid-settings]'],
  ])
  expect(stdout).toMatch(/^exercise-config +error +2$/m)
  expect(stdout).toContain('4 errors, 1 warning.')
})

test('warnings alone exit 0, and come as JSON and as annotations', async () => {
  const track = validTrack()
  set(PRACTICE, { contributors: ['Ada'] })(track)
  const { exitCode, stdout, stderr } = await run(track, 'trackgen lint --json', {
    GITHUB_ACTIONS: 'true',
  })
  expect(exitCode).toBe(0)
  expect(JSON.parse(stdout)).toEqual({
    exitCode: 0,
    errors: 0,
    warnings: 1,
    checked: { exercises: 5, concepts: 4 },
    uncompared: [],
    problems: [
      {
        severity: 'warning',
        rule: 'author-is-contributor',
        file: PRACTICE,
        line: 6,
        column: 5,
        message: '"Ada" is both an author and a contributor.',
        hint: 'Remove the name from one list.',
      },
    ],
  })
  expect(stderr).toContain(`::warning file=${PRACTICE},line=6,col=5,title=author-is-contributor::`)
})

test('trackgen.toml turns off just the rules that it names', async () => {
  const track = validTrack().remove('docs').remove('exercises/shared/.docs/help.md')
  track.write({ 'trackgen.toml': '[lint]\noff = ["site-page"]\n' })
  expect((await runJson(track, 'trackgen lint')).problems).toMatchObject([
    { rule: 'required-file' },
  ])
})

test("neither the track's target nor its generators are loaded", async () => {
  const module = 'process.exit(9)\n'
  const track = validTrack().write({
    'trackgen.toml': 'target = "./target.ts"\n',
    'target.ts': module,
    'generators/leap.ts': module,
  })
  expect((await run(track, 'trackgen lint')).exitCode).toBe(0)
})

test('tests.toml is compared with the pin, else with upstream, else with nothing', async () => {
  const upstream = new Folder({
    'exercises/leap/canonical-data.json': { exercise: 'leap', cases: [makeCase(1)] },
    'exercises/hello-world/canonical-data.json': { exercise: 'hello-world', cases: [makeCase(2)] },
  })
  const file = 'exercises/practice/hello-world/.meta/tests.toml'
  const track = validTrack().write({ [file]: `[${uuid(2)}]\n[${uuid(3)}]\n` })
  const env = { PROBLEM_SPECIFICATIONS: upstream.root }

  const alone = await run(track, 'trackgen lint')
  expect(alone.stderr).toBe('')
  expect(alone.stdout).toContain('1 tests.toml file could not be compared with upstream')
  expect(await runJson(track, ['trackgen', 'lint', '-p', upstream.root])).toMatchObject({
    uncompared: [],
    problems: [{ rule: 'unknown-case', file, line: 2 }],
  })
  upstream.remove('exercises/hello-world')
  expect((await runJson(track, 'trackgen lint', env)).problems).toMatchObject([
    { rule: 'unknown-case', file, line: 1, message: expect.stringContaining('lists 2 cases') },
  ])
})

test('bad usage exits 2', async () => {
  const noTrack = await run(new Folder(), 'trackgen lint -t .')
  expect(noTrack).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('no track') })
  const noUpstream = await run(validTrack(), 'trackgen lint -p nowhere')
  expect(noUpstream).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('nowhere') })
})

test.skipIf(process.platform === 'win32')('a cached copy of upstream is used too', async () => {
  const data = 'exercism/configlet/problem-specifications/exercises/hello-world/canonical-data.json'
  const cache = new Folder({ [data]: { exercise: 'hello-world', cases: [makeCase(1)] } })
  const { problems } = await runJson(validTrack(), 'trackgen lint', { XDG_CACHE_HOME: cache.root })
  expect(problems).toMatchObject([{ rule: 'missing-tests-toml' }])
})
