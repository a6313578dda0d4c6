import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { RIGHT, scriptTrack, USUAL } from '../helpers/script-track.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { commitAll, makeUpstream } from '../track/upstream/support.ts'
import { JOBS, makeEnv, withFault } from './jobs.ts'

const LEAP = { 'leap.ts': '', '.meta/proof.ci.ts': 'export const leapYear = () => false\n' }

/** A track in which each command has a suite to run, and those commands. */
async function busyTrack(script: string, isRunner = false) {
  const track = await scriptTrack(script, undefined, isRunner ? '' : undefined)
  if (isRunner) track.edit('trackgen.toml', (text) => `runner = ["bin/check"]\n${text}`)
  commitAll(track)
  track.edit('exercises/practice/one/test.sh', (text) => `${text}# More.\n`)
  const people = new Folder({ 'one/solution.sh': RIGHT })
  const { env } = makeUpstream({ one: [makeCase(1), makeCase(2), makeCase(3)] })
  const commands = ['verify one', `impact ${people.root}`, 'sync -u --tests verify']
  return { track, env, commands: commands.map((command) => `trackgen ${command}`) }
}

async function expectStop(track: Folder, command: string, env: object, cause: RegExp) {
  const before = track.snapshot()
  const { exitCode, stdout, stderr } = await run(track, command, { ...env })
  expect({ exitCode, stdout, stderr }, command).toEqual({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  })
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(track.snapshot()).toEqual(before)
}

describe.for<[string, (env: object) => object, RegExp]>([
  ['is missing', (env) => ({ ...env, TMPDIR: new Folder().path('gone') }), /gone cannot be used/],
  ['fills up', (env) => inScratch(env, 'ENOSPC'), /ENOSPC/],
  ['meets a quota', (env) => inScratch(env, 'EDQUOT'), /EDQUOT/],
  ['cannot open a file', (env) => inScratch(env, 'EMFILE'), /EMFILE/],
])('if the temporary folder %s', ([, spoil, cause]) => {
  test('verify, impact and sync stop with the cause', async () => {
    const { track, env, commands } = await busyTrack(USUAL)
    for (const command of commands) await expectStop(track, command, spoil(env), cause)
  })

  test('adopt stops with the cause', async () => {
    await expectStop(JOBS.adopt.makeTrack(), JOBS.adopt.command, spoil(makeEnv()), cause)
  })

  test('audit stops with the cause', async () => {
    const track = makeTrack({ leap: { generator: null, files: LEAP } })
    const year = makeCase(1, { property: 'leapYear', input: { year: 1999 }, expected: false })
    const { env } = makeUpstream({ leap: [year] })
    await expectStop(track, 'trackgen audit . leap', spoil(env), cause)
  })

  test('generate stops with the cause, if its formatter is a command', async () => {
    const track = makeTrack({ one: {} }, 'formatter = ["true"]')
    await expectStop(track, 'generate --all', spoil({}), cause)
  })
})

/** Only one write fails, so the folder seems sound again by the time that anyone looks. */
function inScratch(env: object, code: string) {
  return withFault({ ...env, TMPDIR: new Folder().root }, { kind: 'scratch', at: 1, code })
}

describe.for<[string, RegExp]>([
  ['echo "cc: write error: No space left on device" >&2; seq 40; exit 1', /No space left/],
  ['echo "fork: Cannot allocate memory"; exit 1', /Cannot allocate memory/],
  ['kill -s KILL $$', /killed with SIGKILL/],
])('if a program ends with %s', ([script, cause]) => {
  test.for([false, true])('no verdict is given (as the runner: %s)', async (isRunner) => {
    const { track, env, commands } = await busyTrack(script, isRunner)
    for (const command of commands) await expectStop(track, command, env, cause)
  })

  test('a formatter is not said to reject the code', async () => {
    const track = makeTrack({ one: {} }, 'formatter = ["sh", "format.sh"]')
    track.write({ 'format.sh': `echo "error: cannot format $1"; ${script}` })
    await expectStop(track, 'generate --all', {}, cause)
  })
})

test('a linker that fails in a nearly full folder gives no verdict, though it names no cause', async () => {
  const { track } = await busyTrack('echo "error: linking with cc failed"; exit 1')
  const env = withFault({}, { kind: 'scratch', at: 1, code: 'ENOSPC', room: 1_000_000 })
  await expectStop(track, 'trackgen verify one', env, /cannot be used: ENOSPC/)
  expect((await run(track, 'trackgen verify one')).exitCode).toBe(1)
})

test("a solution's own words about a full disk are only a failure", async () => {
  const files = { '.meta/example.sh': 'double() { echo "No space left on device" >&2; }\n' }
  const track = await scriptTrack(USUAL, { one: { files } })
  expect((await run(track, 'trackgen verify one')).exitCode).toBe(1)
})

test('a runner that is not executable gives no verdict', async () => {
  const { track, env, commands } = await busyTrack('sh test.sh', true)
  fs.chmodSync(track.path('bin/check'), 0o644)
  for (const command of commands)
    expect(await run(track, command, env)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('"bin/check" is not executable'),
    })
})
