import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { requireCached } from '../../../src/support/modules/code-cache.ts'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeTrack } from '../../helpers/track.ts'

const ENTRIES = 'trackgen/bytecode'

afterEach(() => void vi.unstubAllEnvs())

function entriesOf(cache: Folder) {
  const names = cache.has(ENTRIES) ? fs.readdirSync(cache.path(ENTRIES)) : []
  return names.map((name) => cache.path(ENTRIES, name))
}

/** An entry is replaced by renaming, so one with the same inode was accepted as it was. */
const inodesOf = (cache: Folder) => entriesOf(cache).map((file) => fs.statSync(file).ino)

/** Generates a suite afresh, and returns all that a user would see of it. */
async function generated(env: Record<string, string>) {
  const track = makeTrack({ twice: {} })
  const { exitCode, stdout, stderr } = await run(track, 'generate-spec twice', env)
  return { exitCode, stdout, stderr, files: track.snapshot() }
}

test('a run is the same with no cache, a good one, a damaged one or an unwritable one', async () => {
  const cache = new Folder({ 'a-file': '' })
  const env = { XDG_CACHE_HOME: cache.root }
  const expected = await generated({ ...env, TRACKGEN_NO_CODE_CACHE: '1' })
  expect(expected).toMatchObject({ exitCode: 0, stderr: '' })
  await run(cache, 'generate-spec --help', env)
  expect(entriesOf(cache)).toEqual([])

  expect(await generated(env)).toEqual(expected)
  const inodes = inodesOf(cache)
  expect(inodes).toHaveLength(4)
  expect(await generated(env)).toEqual(expected)
  expect(inodesOf(cache)).toEqual(inodes)

  const damages = [
    (bytes: Buffer) => bytes.fill(0xff, bytes.length >> 1),
    (bytes: Buffer) => bytes.subarray(0, 1000),
    () => Buffer.alloc(0),
    (bytes: Buffer) => bytes.fill(0, 100, 200),
  ]
  for (const [index, file] of entriesOf(cache).entries())
    fs.writeFileSync(file, damages[index](fs.readFileSync(file)))
  expect(await generated(env)).toEqual(expected)
  expect(inodesOf(cache).filter((inode, index) => inode === inodes[index])).toEqual([])

  expect(await generated({ XDG_CACHE_HOME: cache.path('a-file') })).toEqual(expected)
})

test('runs with and without --all, whose V8 flags differ, keep their bytecode', async () => {
  const cache = new Folder()
  const track = makeTrack({ twice: {} })
  const runBoth = async () => {
    for (const line of ['generate --all', 'generate twice'])
      expect(await run(track, line, { XDG_CACHE_HOME: cache.root })).toMatchObject({
        exitCode: 0,
        stderr: '',
      })
    return entriesOf(cache).map((file) => fs.statSync(file).mtimeMs)
  }
  const written = await runBoth()
  expect(written).not.toEqual([])
  expect(await runBoth()).toEqual(written)
})

test('an edit that keeps the length, which is all that V8 checks, is seen', () => {
  const cache = new Folder()
  vi.stubEnv('XDG_CACHE_HOME', cache.root)
  for (const word of ['one', 'two', 'één', 'wéé']) {
    cache.write({ 'module.cjs': `module.exports = () => '${word}'` })
    const { exports, save } = requireCached<() => string>(cache.path('module.cjs'))
    expect(exports()).toBe(word)
    save()
  }
  expect(entriesOf(cache)).toHaveLength(4)
})

test('old entries go when a new one is written', () => {
  const cache = new Folder({ [`${ENTRIES}/old`]: '', [`${ENTRIES}/recent`]: '', 'module.cjs': '' })
  vi.stubEnv('XDG_CACHE_HOME', cache.root)
  fs.utimesSync(cache.path(ENTRIES, 'old'), 0, 0)
  requireCached(cache.path('module.cjs')).save()
  expect([cache.has(`${ENTRIES}/old`), cache.has(`${ENTRIES}/recent`)]).toEqual([false, true])
})
