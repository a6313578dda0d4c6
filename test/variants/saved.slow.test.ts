import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import type { Folder } from '../helpers/folder.ts'
import { once } from '../helpers/shared-run.ts'
import { FORMS } from './forms.ts'
import { INPUTS, makeSavedTrack, makeUpstreamAhead, SUITE, TOML } from './track.ts'

const UPDATES = ['trackgen sync -u -y --metadata --tests include', 'add-practice-exercise two']

async function generated(track: Folder) {
  const { exitCode, stdout, stderr } = await run(track, 'generate --all')
  return { exitCode, stdout, stderr, suite: track.read(SUITE) }
}

async function update(track: Folder) {
  const env = { PROBLEM_SPECIFICATIONS: makeUpstreamAhead().root }
  for (const command of UPDATES) {
    const { exitCode, stderr } = await run(track, command, env)
    expect(exitCode, stderr).toBe(0)
  }
}

const clean = once(async () => {
  const track = makeSavedTrack()
  const first = await generated(track)
  await update(track)
  const texts = Object.fromEntries(
    [...Object.keys(INPUTS), SUITE].map((name) => [name, track.read(name)]),
  )
  return { first, texts }
})

test('each of the clean files has its say', async () => {
  const { first, texts } = await clean()
  expect(first).toMatchObject({ exitCode: 0, stderr: '' })
  const titles = (suite: string) => suite.match(/(?<=(?:describe|it|skip)\(')[^']*/g)
  expect(titles(first.suite)).toEqual(['Één', 'café ☕', 'à nous'])
  expect(first.suite).toContain('twice(1)')
  expect(titles(texts[SUITE])).toEqual(['Één', 'naïve', 'à nous'])
  expect(texts[TOML]).toContain('description = "café ☕"\ninclude = false')
  expect(texts['config.json']).toContain('"slug": "two"')
})

describe.for(FORMS)('files with $name', ({ name: form, save }) => {
  test('give the same suite', async () => {
    expect(await generated(makeSavedTrack(save))).toEqual((await clean()).first)
  })

  test('are edited in place, and keep that form', async () => {
    const { texts } = await clean()
    const track = makeSavedTrack(save)
    await update(track)
    expect(track.read(SUITE)).toBe(texts[SUITE])

    // The exercise's UUID is fresh.
    const fresh = (bytes: Buffer) =>
      /[\da-f]{8}-[\da-f-]{27}/.exec(bytes.toString('latin1').replaceAll('\0', ''))?.[0] ?? ''
    for (const name of Object.keys(INPUTS)) {
      const bytes = fs.readFileSync(track.path(name))
      let text = texts[name]
      if (name === 'config.json') text = text.replace(fresh(Buffer.from(text)), fresh(bytes))
      expect(bytes.toString('latin1'), name).toBe(wanted(name, text).toString('latin1'))
    }
  })

  /** What is new is written as upstream has it; only what was there keeps its spelling. */
  function wanted(name: string, text: string) {
    const isPin = name.startsWith('canonical-data/')
    if (form === 'no final newline' && (isPin || name === TOML)) return Buffer.from(text)
    if (form !== 'upper-case UUIDs') return save(text)
    if (name === TOML) return Buffer.from(text.replace(/(?<=\[)abcdef(?=0[123])/g, 'ABCDEF'))
    return isPin ? Buffer.from(text) : save(text)
  }
})
