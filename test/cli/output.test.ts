import { expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { makeCase, makeTrack, uuid } from '../helpers/track.ts'
import { makeUpstream } from '../track/upstream/support.ts'

test('results go to stdout and problems to stderr, with no colour; a warning exits 0', async () => {
  const track = makeTrack({ one: { testsToml: `[${uuid(1)}]` }, two: {} })
  expect(await run(track, 'trackgen generate --all')).toMatchObject({
    exitCode: 0,
    stdout: `Wrote ${suitePath('one')} (1 test).\nWrote ${suitePath('two')} (2 tests).\n2 suites: 2 written.`,
    stderr: `exercises/practice/one/.meta/tests.toml: warning: The case ${uuid(2)} ("case 2") is not listed, so it is left out.
  To decide on it, run "trackgen sync -u --tests -e one".`,
  })
})

test('--json is all of stdout, with paths from the track, even if a generator logs', async () => {
  const track = makeTrack({ twice: { generator: "console.log('debugging')\nexport default {}" } })
  const { exitCode, stdout, stderr } = await run(
    track.path('generators'),
    'generate --all --check --json',
    { GITHUB_ACTIONS: 'true' },
  )
  const file = suitePath('twice')
  expect(JSON.parse(stdout)).toEqual({
    exitCode: 1,
    exercises: [
      {
        slug: 'twice',
        status: 'stale',
        file,
        tests: 2,
        diff: expect.stringContaining(`+++ b/${file}`),
      },
    ],
    problems: [
      {
        severity: 'error',
        message: 'The suite is missing.',
        exercise: 'twice',
        file,
        line: 1,
        hint: 'Run "generate-spec twice" to generate it.',
      },
    ],
  })
  expect(exitCode).toBe(1)
  expect(stderr).toContain('debugging')
})

test('under GitHub Actions, problems are also annotations, and data cannot forge one', async () => {
  const track = makeTrack({
    broken: { cases: '{\n  nope' },
    forged: {
      generator: '{ test({ description }) { throw new Error(description) } }',
      cases: [makeCase(1, { description: '100%\n::notice::\x1b[2J' })],
    },
    unlisted: { testsToml: `[${uuid(1)}]` },
  })
  const workspace = new Folder().copy(track.root, 'a,b')
  const { stderr } = await run(workspace.path('a,b'), 'generate --all', {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: workspace.root,
  })
  expect(stderr.split('\n').filter((line) => line.trimStart().startsWith('::'))).toEqual([
    expect.stringMatching(
      /^::error file=a%2Cb\/canonical-data\/broken.json,line=2,col=3::Invalid JSON.*%0AFix/,
    ),
    expect.stringMatching(
      /^::error file=a%2Cb\/generators\/forged.ts,line=1::.*100%25%0A::notice::/,
    ),
    expect.stringMatching(
      /^::warning file=a%2Cb\/exercises\/practice\/unlisted\/.meta\/tests.toml::The case/,
    ),
  ])
  expect(stderr).not.toContain('\x1b')
})

test.for([
  ['trackgen', 'Name a command'],
  ['trackgen generat', 'Did you mean generate?'],
  ['generate', 'No exercise was specified'],
  ['generate --watch', 'No exercise was specified'],
  ['generate --all --chek', 'Unknown argument: chek'],
  ['generate --all -t', 'Not enough arguments following: t'],
  ['add-practice-exercise', 'An argument is missing.'],
  ['trackgen sync --tests all', '--tests cannot be "all". Use one of "choose", '],
  ['generate-spec', 'No exercise was specified'],
  ['generate-spec twice other', 'Unknown argument: other'],
])('"%s" is bad usage', async ([command, words]) => {
  const track = makeTrack({ twice: {} })
  const { exitCode, stdout, stderr } = await run(track, command)
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' })
  expect(stderr.split('\n')).toEqual([
    expect.stringContaining(words),
    expect.stringMatching(/--help|--all/),
  ])
  expect(track.has(suitePath('twice'))).toBe(false)
})

test.for([
  ['trackgen sync -e twise', 'Did you mean "twice"?'],
  ['trackgen audit twice', '"trackgen audit . leap"'],
])('"%s" prints its error alone', async ([command, words]) => {
  const { env } = makeUpstream({ twice: [makeCase(1)] })
  const { stdout, stderr } = await run(makeTrack({ twice: {} }), command, env)
  expect({ stdout, stderr }).toEqual({ stdout: '', stderr: expect.stringContaining(words) })
})

test('bad usage is JSON too, under --json', async () => {
  const { stdout } = await run(new Folder(), 'generate --nope --json')
  expect(JSON.parse(stdout)).toMatchObject({
    exitCode: 2,
    problems: [{ message: 'Unknown argument: nope' }],
  })
})

test('a reader that has gone does not stop the work', async () => {
  const track = makeTrack({ twice: {} })
  const child = run(track, 'generate --all')
  child.stdout.destroy()
  expect(await child).toMatchObject({ exitCode: 0, stderr: '' })
  expect(track.has(suitePath('twice'))).toBe(true)
})

test('a track with no generator says what to do', async () => {
  expect(await run(makeTrack({ twice: { generator: null } }), 'generate --all')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('trackgen adopt --all'),
  })
})
