import fs from 'node:fs'
import http from 'node:http'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import {
  findLocalUpstream,
  openUpstream,
  upstreamPath,
} from '../../../src/track/upstream/upstream.ts'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { commitAll, git, makeUpstream, upstreamFiles } from './support.ts'

const CONFIGLET = 'exercism/configlet/problem-specifications'

function setUp() {
  const cache = new Folder()
  vi.stubEnv('XDG_CACHE_HOME', cache.root)
  vi.stubEnv('PROBLEM_SPECIFICATIONS', '')
  vi.stubEnv('GIT_ALLOW_PROTOCOL', 'file')
  const { upstream } = makeUpstream({ one: [makeCase(1)] })
  const commit = commitAll(upstream)
  return { cache, upstream, commit, settings: { url: upstream.root, ref: 'main' } }
}

/** A server of the test's own, for git to talk to. */
async function serve(listener) {
  const server = http.createServer(listener)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(null)))
  onTestFinished(() => void server.close().closeAllConnections())
  vi.stubEnv('GIT_ALLOW_PROTOCOL', 'http')
  vi.stubEnv('no_proxy', '127.0.0.1')
  return `127.0.0.1:${(server.address() as { port: number }).port}`
}

afterEach(() => void vi.unstubAllEnvs())

describe('a named folder', () => {
  it('comes from the option, then the environment, and is never fetched', async () => {
    const { cache, upstream, settings } = setUp()
    const other = makeUpstream({ two: [] }).upstream
    vi.stubEnv('PROBLEM_SPECIFICATIONS', other.root)
    expect((await openUpstream(settings, {})).folder).toBe(other.root)
    expect((await openUpstream(settings, { probSpecsDir: upstream.root })).folder).toBe(
      upstream.root,
    )
    expect(cache.snapshot()).toEqual({})
    await expect(openUpstream(settings, { probSpecsDir: cache.root })).rejects.toThrow(
      'has no exercises folder',
    )
  })

  it("has a commit only if it is a clean clone's root", async () => {
    const { upstream, commit, settings } = setUp()
    const commitOf = async (probSpecsDir) => (await openUpstream(settings, { probSpecsDir })).commit
    expect(await commitOf(upstream.root)).toBe(commit)
    upstream.write({ 'inner/exercises/two/description.md': '' })
    expect(await commitOf(upstream.root)).toBeUndefined()
    commitAll(upstream)
    expect(await commitOf(upstream.path('inner'))).toBeUndefined()
  })

  it('cannot lead to a file outside it', () => {
    const { cache, upstream } = setUp()
    fs.symlinkSync(
      cache.write({ note: 'private' }).path('note'),
      upstream.path('exercises/one/instructions.md'),
    )
    expect(() =>
      upstreamPath({ folder: upstream.root, problems: [] }, 'one', 'instructions.md'),
    ).toThrow('leads out of')
  })
})

describe('the cache', () => {
  it('follows the branch, but does not update offline', async () => {
    const { upstream, commit, settings } = setUp()
    await expect(openUpstream(settings, { offline: true })).rejects.toThrow('no cached copy')
    expect(await openUpstream(settings, {})).toMatchObject({ commit, problems: [] })
    const next = commitAll(upstream.write(upstreamFiles('two')))
    expect(await openUpstream(settings, { offline: true })).toMatchObject({ commit, problems: [] })
    const fetched = await openUpstream(settings, {})
    expect(fetched.commit).toBe(next)
    expect(fs.readdirSync(`${fetched.folder}/exercises`)).toEqual(['one', 'two'])
  })

  it('follows a tag or a commit, whole or abbreviated', async () => {
    const { upstream, commit, settings } = setUp()
    git(upstream, 'tag', '--annotate', '--message', 'First', 'v1')
    commitAll(upstream.write(upstreamFiles('two')))
    for (const ref of ['v1', commit, commit.slice(0, 10)])
      expect((await openUpstream({ ...settings, ref }, {})).commit).toBe(commit)
  })

  it('follows a tag or a branch whose name looks like a commit', async () => {
    const { upstream, commit, settings } = setUp()
    git(upstream, 'tag', '20240101')
    git(upstream, 'branch', 'defaced')
    commitAll(upstream.write(upstreamFiles('two')))
    for (const ref of ['20240101', 'defaced'])
      expect((await openUpstream({ ...settings, ref }, {})).commit).toBe(commit)
  })

  it('is made even where new repositories get another hash', async () => {
    const { commit, settings } = setUp()
    vi.stubEnv('GIT_DEFAULT_HASH', 'sha256')
    expect(await openUpstream(settings, {})).toMatchObject({ commit, problems: [] })
  })

  it('is shared by runs at the same time, and is repaired when damaged', async () => {
    const { commit, settings } = setUp()
    const all = await Promise.all([1, 2, 3].map(() => openUpstream(settings, {})))
    expect(all).toMatchObject(Array(3).fill({ commit, problems: [] }))
    const file = `${all[0].folder}/exercises/one/description.md`
    fs.rmSync(file)
    await openUpstream(settings, {})
    expect(fs.existsSync(file)).toBe(true)
  })

  it('is used, with a warning, when the fetch fails', async () => {
    const { cache, upstream } = setUp()
    const track = makeTrack(
      { one: { cases: [makeCase(1)] } },
      `[upstream]\nurl = "file://${upstream.root}"`,
    )
    const env = { XDG_CACHE_HOME: cache.root }
    expect(await run(track, 'trackgen sync --tests', env)).toMatchObject({
      exitCode: 0,
      stderr: '',
    })
    upstream.remove('.git')
    const { exitCode, stderr } = await run(track, 'trackgen sync --tests', env)
    expect(stderr).toMatch(/^warning: Cannot fetch main of file:.* Using the cached copy/)
    expect(exitCode).toBe(0)
    const without = await run(track, 'trackgen sync --tests', {
      XDG_CACHE_HOME: cache.path('none'),
    })
    expect(without).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('--prob-specs-dir'),
    })
  })

  it("falls back on configlet's, and writes nothing there", async () => {
    const { cache, upstream, commit, settings } = setUp()
    git(cache, 'clone', '--quiet', upstream.root, CONFIGLET)
    const before = cache.snapshot()
    const found = await openUpstream({ ...settings, ref: 'gone' }, {})
    expect(found).toMatchObject({ folder: cache.path(CONFIGLET), commit })
    expect(found.problems[0].message).toMatch(/Cannot fetch gone .* configlet's cached copy/)
    expect(cache.snapshot()).toEqual(before)
  })

  it('can be found with no fetch and no error', async () => {
    const { cache, settings } = setUp()
    expect(findLocalUpstream(settings, {})).toBeUndefined()
    expect(findLocalUpstream(settings, { probSpecsDir: cache.path('none') })).toBeUndefined()
    const { folder } = await openUpstream(settings, {})
    expect(findLocalUpstream(settings, {})?.folder).toBe(folder)
  })
})

describe('git', () => {
  it('does not wait for a password', async () => {
    setUp()
    const host = await serve((_, response) =>
      response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end(),
    )
    await expect(openUpstream({ url: `http://${host}/x.git`, ref: 'main' }, {})).rejects.toThrow(
      'prompts disabled',
    )
  })

  it('has a time limit, and its message shows no password', async () => {
    setUp()
    const host = await serve(() => {})
    const settings = { url: `http://me:secret@${host}/x.git`, ref: 'main', timeout: 1 }
    await expect(openUpstream(settings, {})).rejects.toThrow(
      `Cannot fetch main of http://${host}/x.git: git did not finish within the time limit of 1 s.`,
    )
  })
})
