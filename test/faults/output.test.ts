import fs from 'node:fs'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import { cleanEnv, executable, run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { makeCase } from '../helpers/track.ts'
import { makeUpstream } from '../track/upstream/support.ts'
import { JOBS, makeEnv, stateOf, undisturbed, withFault } from './jobs.ts'

function inShell(track: Folder, script: string, command: string, env: object) {
  const [name, ...args] = command.split(' ')
  return execa('sh', ['-c', script, 'sh', process.execPath, executable(name), ...args], {
    cwd: track.root,
    env: { ...cleanEnv, ...env },
    reject: false,
  })
}

test.for(Object.values(JOBS))('$command finishes with both pipes closed', async (job) => {
  const env = makeEnv()
  const { after } = await undisturbed(job, env)
  const track = job.makeTrack()
  // The command starts only once its readers have gone.
  const subprocess = inShell(track, 'read go; exec "$@"', job.command, env)
  const closing = [subprocess.stdout, subprocess.stderr].map(
    (stream) => new Promise((resolve) => stream.once('close', resolve).destroy()),
  )
  await Promise.all(closing)
  subprocess.stdin.end('\n')
  expect((await subprocess).exitCode).toBe(0)
  expect(stateOf(track)).toEqual(after)
})

test.runIf(fs.existsSync('/dev/full'))('results that cannot be written are a failure', async () => {
  const script = 'exec "$@" > /dev/full'
  const result = await inShell(JOBS.sync.makeTrack(), script, 'generate --all --json', {})
  expect(result.stderr).not.toMatch(/^\s+at /m)
  expect(result.exitCode).toBe(2)
})

test('a report that cannot be written whole leaves the last one', async () => {
  const env = makeEnv()
  const track = JOBS.sync.makeTrack().write({ 'report.md': 'last week\n' })
  const command = 'trackgen sync --report report.md'
  const { stderr } = await run(track, command, withFault(env, { kind: 'full', at: 1 }))
  expect(stderr).toContain('report.md: error: Cannot write the report')
  expect(track.read('report.md')).toBe('last week\n')
  await run(track, command, env)
  expect(track.read('report.md')).toContain('## Sync with')
})

test('a file too large for the room left is not scaffolded in part', async () => {
  const { upstream, env } = makeUpstream({ three: [makeCase(1)] })
  upstream.write({ 'exercises/three/description.md': 'Long. '.repeat(10_000) })
  const track = JOBS.add.makeTrack()
  const before = track.snapshot()
  const { exitCode, stderr } = await inShell(
    track,
    'ulimit -f 8 && exec "$@"',
    JOBS.add.command,
    env,
  )
  expect(stderr).toContain('instructions.md: error: Cannot write the file')
  expect(exitCode).toBe(2)
  expect(track.snapshot()).toEqual(before)
})
