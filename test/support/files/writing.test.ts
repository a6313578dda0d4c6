import fs from 'node:fs'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import { cleanEnv, executable, run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { CLOSING, OPENING, suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const SUITE = suitePath('twice')
const OLD = `// mine\n${OPENING}old\n${CLOSING}`

test('a suite is replaced in one step, and keeps its mode', async () => {
  const track = makeTrack({ twice: {} }).write({ [SUITE]: OLD })
  fs.chmodSync(track.path(SUITE), 0o750)
  // A second name for the old file would show any write in place.
  fs.linkSync(track.path(SUITE), track.path('old'))
  const names = Object.keys(track.snapshot())
  await run(track, 'generate --all')
  expect(track.read(SUITE)).toContain('double(1)')
  expect(track.read('old')).toBe(OLD)
  expect(fs.statSync(track.path(SUITE)).mode & 0o777).toBe(0o750)
  expect(Object.keys(track.snapshot())).toEqual(names)
})

test('a write that runs out of room leaves the old file, and no other', async () => {
  const cases = Array.from({ length: 100 }, (_, n) => makeCase(n))
  const track = makeTrack({ twice: { cases } }).write({ [SUITE]: OLD })
  const before = track.snapshot()
  const limited = [
    '-c',
    'ulimit -f 1 && exec "$@"',
    'sh',
    process.execPath,
    executable('generate'),
    '--all',
  ]
  const { exitCode, stderr } = await execa('sh', limited, {
    cwd: track.root,
    env: cleanEnv,
    reject: false,
  })
  expect(track.snapshot()).toEqual(before)
  expect(stderr).toContain(`${SUITE}: error: Cannot write the file`)
  expect(exitCode).toBe(2)
})

test('nothing is written through a link that leaves the track', async () => {
  const outside = new Folder({ 'file.ts': OLD })
  const track = makeTrack({
    dangling: {},
    file: {},
    folder: { files: { '.meta/config.json': { files: { test: ['tests/a.ts'] } } } },
  })
  fs.symlinkSync(outside.path('new.ts'), track.path(suitePath('dangling')))
  fs.symlinkSync(outside.path('file.ts'), track.path(suitePath('file')))
  fs.symlinkSync(outside.root, track.path('exercises/practice/folder/tests'))
  const { problems } = await runJson(track, 'generate --all --force')
  expect(problems).toMatchObject(
    Array(3).fill({ message: expect.stringContaining('leads out of the track') }),
  )
  expect(outside.snapshot()).toEqual({ 'file.ts': OLD })
})

test('files in UTF-16 are read, and written as they were', async () => {
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')
  const track = makeTrack({ twice: {} })
  track.write({
    [SUITE]: wide(OLD),
    'canonical-data/twice.json': wide(track.read('canonical-data/twice.json')).swap16(),
  })
  await run(track, 'generate --all')
  expect(fs.readFileSync(track.path(SUITE), 'utf16le')).toMatch(/^\uFEFF\/\/ mine\n[^]*double\(2\)/)
})
