import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { baseCommit, changedFiles, filesAt } from '../../src/track/history.ts'
import { Folder } from '../helpers/folder.ts'
import { commitAll, git } from './upstream/support.ts'

describe('baseCommit', () => {
  it('is where the branch left the default branch, unless a ref is named', async () => {
    const folder = new Folder({ a: '1' })
    const fork = commitAll(folder)
    const tip = commitAll(folder)
    git(folder, 'switch', '--quiet', '--create', 'work', fork)
    commitAll(folder.write({ a: '2' }))
    expect(await baseCommit(folder.root)).toBe(fork)
    expect(await baseCommit(folder.root, 'main')).toBe(tip)
  })

  it('prefers the newer remote to the local branch', async () => {
    const folder = new Folder()
    git(folder, 'init', '--quiet', '--initial-branch=main')
    git(folder, 'update-ref', 'refs/remotes/origin/main', commitAll(folder))
    const newer = commitAll(folder)
    git(folder, 'update-ref', 'refs/remotes/upstream/main', newer)
    commitAll(folder)
    expect(await baseCommit(folder.root)).toBe(newer)
  })

  it('says why there is none', async () => {
    const folder = new Folder()
    await expect(baseCommit(folder.root)).rejects.toThrow('not a git repository')
    commitAll(folder)
    await expect(baseCommit(folder.root, '--all')).rejects.toThrow('cannot find the commit "--all"')
    git(folder, 'switch', '--quiet', '--orphan', 'apart')
    commitAll(folder.write({ a: '1' }))
    await expect(baseCommit(folder.root)).rejects.toThrow('cannot tell where')
    git(folder, 'branch', '--delete', '--force', 'main')
    await expect(baseCommit(folder.root)).rejects.toThrow('cannot find the default branch')
  })
})

it('reads the changes of a track that is inside its repository', async () => {
  const bytes = Buffer.from([0xff, 0, 10])
  const folder = new Folder({
    outside: '1',
    'track/.gitignore': 'ignored',
    'track/edited é': bytes,
    'track/removed': '',
    'track/touched': '1\n',
  })
  const commit = commitAll(folder)
  folder.write({ outside: '2', 'track/edited é': '2', 'track/new': '', 'track/ignored': '' })
  fs.utimesSync(folder.remove('track/removed').path('track/touched'), 1, 1)

  const [edited, added, removed] = ['edited é', 'new', 'removed'].map((name) =>
    folder.path('track', name),
  )
  const changed = await changedFiles(folder.path('track'), commit)
  expect(changed).toEqual([edited, added, removed])
  expect([...(await filesAt(folder.path('track'), commit, changed))]).toEqual([
    [edited, bytes],
    [removed, Buffer.from('')],
  ])
})
