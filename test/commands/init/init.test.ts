import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { init } from '../../../src/commands/init/init.ts'
import { readManifest } from '../../../src/support/package.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'

const VERSION_LINE = `version = "${readManifest().version}"\n`

function trackOf(config, suites = {}) {
  const files = Object.entries(suites).map(([name, text]) => [
    `exercises/practice/one/${name}`,
    text,
  ])
  return new Folder({ 'config.json': { ...config, exercises: {} }, ...Object.fromEntries(files) })
}
const patterns = (extension, test = `t.${extension}`) => ({
  files: { solution: [`s.${extension}`], test: [test] },
})

describe('in an existing track', () => {
  it.each([
    ['jest-typescript', patterns('ts'), { 't.ts': "import { it } from '@jest/globals'" }],
    ['vitest', patterns('ts'), { 't.ts': "import { it } from 'vitest'" }],
    ['vitest', patterns('js'), { 't.js': 'import { it } from "vitest"' }],
    ['jest-javascript', patterns('js'), { 't.js': "xtest('a', () => {})" }],
    ['jest-javascript', patterns('js'), {}],
    ['python', patterns('py'), { '.meta/config.json': '{ broken' }],
    ['ruby', {}, { '.meta/config.json': patterns('rb') }],
    ['lua', { language: 'Lua' }, {}],
  ])('detects %s from %j, and changes none of its files', async (target, config, suites) => {
    const track = trackOf(config, suites)
    const before = track.snapshot()
    await init({ trackDir: track.root })
    expect(track.snapshot()).toMatchObject({
      ...before,
      'trackgen.toml': `${VERSION_LINE}target = "${target}"\nstyle = 2\n${/jest|vitest/.test(target) ? 'prettier = "track"\n' : ''}`,
    })
  })

  it("sets the formatter that the track's own check runs, or says to install it", async () => {
    const luaTrack = () =>
      trackOf({ language: 'Lua' }).write({ '.lua-format': 'indent_width: 2\n' })
    const tools = new Folder({ 'lua-format': '#!/bin/sh\n' })
    const [bare, equipped] = [luaTrack(), luaTrack()]
    const { gaps } = await runJson(bare, 'trackgen init', { PATH: bare.root })
    expect(gaps[0].todo).toContain('install lua-format and add formatter = ["lua-format", "-i"]')
    expect(bare.read('trackgen.toml')).not.toContain('formatter')

    fs.chmodSync(path.join(tools.root, 'lua-format'), 0o755)
    await runJson(equipped, 'trackgen init', { PATH: tools.root })
    expect(equipped.read('trackgen.toml')).toContain('formatter = ["lua-format", "-i"]\n')
  })

  it('lists the exercises whose stubs are working code to refactor', async () => {
    const track = trackOf({ language: 'Python' })
    const solution = 'def tidy(text):\n    return text.strip()\n'
    for (const [slug, blurb, stub] of [
      ['messy', 'Refactor a parser.', solution],
      ['blank', 'Refactor a parser.', 'pass\n'],
      ['solved', 'Write a parser.', solution],
    ]) {
      const files = { '.meta/config.json': { blurb }, '.meta/example.py': solution }
      for (const [name, content] of Object.entries({ ...files, [`${slug}.py`]: stub }))
        track.write({ [`exercises/practice/${slug}/${name}`]: content })
    }
    await init({ trackDir: track.root })
    expect(track.read('trackgen.toml')).toContain('\nrefactoring = ["messy"]\n')
  })

  it('says what to do about an unknown language that has no exercises yet', async () => {
    const track = trackOf({ language: 'WebAssembly', ...patterns('wat', 't.js') })
    const { exitCode, stderr } = await run(track, 'trackgen init')
    expect(stderr).toMatch(/no exercises to derive a target from.\n.*--target/)
    expect([exitCode, track.has('trackgen.toml')]).toEqual([2, false])
  })

  it('records its version in existing settings, and changes their target only when told to', async () => {
    const track = trackOf(patterns('py')).write({
      'trackgen.toml': '# Ours\ntarget = "lua" # why\n',
    })
    await init({ trackDir: track.root })
    await expect(init({ trackDir: track.root, target: 'rubby' })).rejects.toThrow(
      'There is no target',
    )
    expect(track.read('trackgen.toml')).toBe(`${VERSION_LINE}# Ours\ntarget = "lua" # why\n`)
    await init({ trackDir: track.root, target: 'ruby' })
    expect(track.read('trackgen.toml')).toBe(`${VERSION_LINE}# Ours\ntarget = "ruby" # why\n`)
  })
})

describe('in a folder', () => {
  it('creates a track that needs only hello-world, and is safe to run twice', async () => {
    const track = new Folder({ 'package.json': {}, 'README.md': '' })
    expect((await run(track, 'trackgen init --target python --github')).exitCode).toBe(0)
    expect(JSON.parse(track.read('config.json'))).toMatchObject({
      language: 'Python',
      online_editor: { indent_size: 4 },
    })
    expect((await runJson(track, 'trackgen lint')).problems).toMatchObject([
      { rule: 'hello-world' },
    ])
    const before = track
      .edit('.github/workflows/trackgen-sync.yml', (text) => `${text}# Ours\n`)
      .snapshot()
    expect((await run(track, 'trackgen init --github')).exitCode).toBe(0)
    expect(track.snapshot()).toEqual(before)
  })

  it('finishes what a killed run began', async () => {
    const track = new Folder()
    await init({ trackDir: track.root, target: 'ruby' })
    const whole = track.snapshot()
    await init({ trackDir: track.remove('config.json').root })
    expect(track.snapshot()).toEqual(whole)
  })

  it('that has other files needs --force', async () => {
    const folder = new Folder({ 'thesis.tex': '' })
    await expect(init({ trackDir: folder.root })).rejects.toThrow('neither a track nor empty')
    expect(Object.keys(folder.snapshot())).toEqual(['thesis.tex'])
    expect((await init({ trackDir: folder.root, force: true })).isNewTrack).toBe(true)
  })
})
