import fs from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { unpackTar } from 'modern-tar'
import { describe, expect, it } from 'vitest'
import { readManifest } from '../../../src/support/package.ts'
import { unpack } from '../../compatibility/release.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeTrack } from '../../helpers/track.ts'
import { commitAll, git } from '../../track/upstream/support.ts'

const { version } = readManifest()
const CHECK = '.github/workflows/trackgen-check.yml'
const TARBALL = '.github/trackgen.tgz'
const EDITED = 'This workflow has been edited'

const statusOf = ({ files }, name) => files.find(({ file }) => file === name)?.status

async function trackWithWorkflows(options = '') {
  const track = makeTrack({ one: {} }, 'target = "ruby"\n')
  expect((await run(track, `trackgen init --github${options}`)).exitCode).toBe(0)
  return track
}

describe('the version in the settings', () => {
  it.each([
    ['0.2.9', 'run "trackgen init --github"'],
    ['0.10.0', 'npm install --global ./.github/trackgen.tgz'],
  ])('gives a warning if it is %s, and fails nothing', async (expected, hint) => {
    const track = makeTrack({ one: {} }, `version = "${expected}"\n`)
    const { exitCode, stderr } = await run(track, 'generate-spec one')
    expect(stderr).toContain(`expects trackgen ${expected}, but this is ${version}`)
    expect(stderr).toContain(hint)
    expect(exitCode).toBe(0)
  })

  it('explains settings that only a newer version knows', async () => {
    const track = makeTrack({ one: {} }, 'version = "9.0.0"\nnovelty = true\n')
    const { exitCode, stderr } = await run(track, 'generate-spec one')
    expect(stderr).toMatch(/expects trackgen 9\.0\.0/)
    expect(exitCode).toBe(2)
  })

  it('is not lowered by init without --force', async () => {
    const track = makeTrack({ one: {} }, 'version = "9.0.0"\n')
    const before = track.snapshot()
    expect((await run(track, 'trackgen init --github')).exitCode).toBe(2)
    expect(track.snapshot()).toEqual(before)
    await run(track, 'trackgen init --force')
    expect(track.read('trackgen.toml')).toContain(`version = "${version}"`)
  })

  it('changes only together with the tarball that the workflows install', async () => {
    const track = await trackWithWorkflows()
    track.edit('trackgen.toml', (text) => text.replace(version, '0.2.9'))
    track.write({ [TARBALL]: 'an older version' })
    expect((await run(track, 'trackgen init')).stderr).toContain('expects trackgen 0.2.9')

    const upgraded = await runJson(track, 'trackgen init --github')
    expect([statusOf(upgraded, TARBALL), upgraded.problems]).toEqual(['updated', []])
    const entries = await unpackTar(gunzipSync(fs.readFileSync(track.path(TARBALL))))
    const manifest = entries.find(({ header }) => header.name === 'package/package.json')
    expect(JSON.parse(Buffer.from(manifest.data).toString()).version).toBe(version)
    expect(statusOf(await runJson(track, 'trackgen init --github'), TARBALL)).toBe('kept')
  })
})

it('keeps the tarball whole in a track whose files are all marked as text', async () => {
  const track = await trackWithWorkflows()
  commitAll(track.write({ '.gitattributes': '*.* text eol=lf\n' }))
  const clone = new Folder()
  git(clone, 'clone', '--quiet', track.root, '.')
  expect(fs.readFileSync(clone.path(TARBALL)).equals(fs.readFileSync(track.path(TARBALL)))).toBe(
    true,
  )
})

describe('running init --github again', () => {
  it.each(['java', 'php'])('upgrades the workflows that 0.2.0 wrote for %s', async (target) => {
    const old = unpack('workflows').path(target)
    const [track, fresh] = [new Folder().copy(old), new Folder()]
    for (const folder of [track, fresh])
      await run(folder, `trackgen init --github --target ${target}`)
    expect(track.snapshot()).toEqual(fresh.snapshot())

    const edited = new Folder().copy(old).edit(CHECK, (text) => text.replace('--yes', '--yes jq'))
    const { stdout } = await run(edited, `trackgen init --github --target ${target}`)
    expect(stdout).toContain(EDITED)
    expect(edited.read(CHECK)).toContain(' jq')
  })

  it('keeps own steps, newer actions, line ends and the source of the package', async () => {
    const track = await trackWithWorkflows(' --package ./vendor/t.tgz')
    const newer = `actions/checkout@${'a'.repeat(40)} # v99.0.0`
    track.edit(CHECK, (text) =>
      text
        .replace(/ *# Your own steps end/, '      - run: echo ours\n$&')
        .replace(/actions\/checkout@.*/, newer)
        .replaceAll('\n', '\r\n'),
    )
    track.write({ '.ruby-version': '3.3.0' })
    expect((await run(track, 'trackgen init --github')).stdout).not.toContain(EDITED)
    for (const part of ['- run: echo ours\r\n', newer, './vendor/t.tgz', 'ruby/setup-ruby'])
      expect(track.read(CHECK)).toContain(part)
    expect(track.has(TARBALL)).toBe(false)
  })

  it('replaces a workflow with other edits only with --force', async () => {
    const track = await trackWithWorkflows()
    const written = track.read(CHECK)
    const edited = track
      .edit(CHECK, (text) => text.replace('  workflow_dispatch:\n', ''))
      .read(CHECK)
    expect((await run(track, 'trackgen init --github')).stdout).toContain(EDITED)
    expect(track.read(CHECK)).toBe(edited)
    await run(track, 'trackgen init --github --force')
    expect(track.read(CHECK)).toBe(written)
  })
})
