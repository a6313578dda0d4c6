import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { JOBS, makeEnv, RECORD } from './jobs.ts'

const ONE = 'exercises/practice/one'

/** Moves a file or folder away, if it exists, and leaves a link to its new place. */
function moveAndLink(from: string, to: string) {
  if (fs.existsSync(from)) fs.renameSync(from, to)
  else if (!path.extname(from)) fs.mkdirSync(to)
  fs.mkdirSync(path.dirname(from), { recursive: true })
  fs.symlinkSync(to, from)
}

test.for([
  ['generate', 'canonical-data'],
  ['generate', ONE],
  ['sync', `${ONE}/.docs`],
  ['sync', `${ONE}/.docs/instructions.md`],
  ['sync', `${ONE}/.meta/config.json`],
  ['sync', `${ONE}/.meta/tests.toml`],
  ['sync', 'canonical-data/one.json'],
  ['sync', RECORD],
  ['sync', suitePath('one')],
  ['adopt', 'generators'],
  ['adopt', suitePath('one')],
  ['add', 'config.json'],
  ['add', 'generators'],
  ['add', 'exercises/practice/three'],
] as const)('%s writes nothing through a link at %s that leaves the track', async ([job, name]) => {
  const track = JOBS[job].makeTrack()
  const outside = new Folder()
  moveAndLink(track.path(name), outside.path(path.basename(name)))
  const before = outside.snapshot()
  const { exitCode, stderr } = await run(track, JOBS[job].command, makeEnv())
  expect(stderr).toContain('This path leads out of the track')
  expect(exitCode).toBe(2)
  expect(outside.snapshot()).toEqual(before)
  expect(fs.lstatSync(track.path(name)).isSymbolicLink()).toBe(true)
})

test('a link within the track, or to the track, is followed and stays a link', async () => {
  const track = JOBS.sync.makeTrack()
  moveAndLink(track.path(suitePath('one')), track.path('shared.ts'))
  const home = new Folder()
  fs.symlinkSync(track.root, home.path('track'))
  expect((await run(home, 'generate --all -t track')).exitCode).toBe(0)
  expect(track.read('shared.ts')).toContain('double(1)')
  expect(fs.lstatSync(track.path(suitePath('one'))).isSymbolicLink()).toBe(true)
})

test('a link that leads to itself fails its exercise alone', async () => {
  const track = JOBS.sync.makeTrack().remove(suitePath('one'))
  fs.symlinkSync('one.test.ts', track.path(suitePath('one')))
  const { exitCode, stderr } = await run(track, 'generate --all')
  expect(stderr).toContain(
    `${suitePath('one')}: error: This path has a symbolic link that leads to`,
  )
  expect(exitCode).toBe(2)
  expect(track.read(suitePath('two'))).toContain('double(1)')
})
