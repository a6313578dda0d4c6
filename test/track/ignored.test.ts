import fs from 'node:fs'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { MachineFault } from '../../src/support/problem.ts'
import { findIgnored, ignoredWarnings } from '../../src/track/ignored.ts'
import { Folder } from '../helpers/folder.ts'
import { commitAll, git } from './upstream/support.ts'

afterEach(() => vi.unstubAllEnvs())

/** A repository that tracks `kept.log` and `sub/a.log`, and ignores `a.log`. */
function makeRepository(): Folder {
  const folder = new Folder({ 'config.json': {}, 'kept.log': '', 'sub/a.log': '' })
  commitAll(folder)
  return folder.write({ '.gitignore': '*.log\n', 'a.log': '' })
}

/** Replaces git with a script that always fails with this message. */
function breakGit(message: string): void {
  const bin = new Folder({ git: `#!/bin/sh\necho "fatal: ${message}" >&2\nexit 128\n` })
  fs.chmodSync(bin.path('git'), 0o755)
  vi.stubEnv('PATH', bin.root)
}

it.each(['2', '4'])('finds only untracked files, with index version %s', async (version) => {
  const folder = makeRepository()
  git(folder, 'update-index', '--index-version', version)
  expect(await findIgnored(folder.root, ['kept.log', 'sub/a.log', 'a.log', 'kept.lo'])).toEqual([
    { name: 'a.log', source: folder.path('.gitignore'), line: 1, pattern: '*.log' },
  ])
})

it.skipIf(process.platform === 'win32')('follows a tracked link to an ignored file', async () => {
  const folder = makeRepository()
  fs.symlinkSync('a.log', folder.path('link'))
  commitAll(folder)
  const warnings = await ignoredWarnings(folder.root, [
    folder.path('link'),
    folder.path('kept.log'),
  ])
  expect(warnings.map(({ detail }) => detail)).toEqual(['a.log'])
})

describe.skipIf(process.platform === 'win32')('when git fails', () => {
  it('throws if the machine is the cause', async () => {
    const { root } = makeRepository()
    breakGit('Too many open files')
    await expect(findIgnored(root, ['a.log'])).rejects.toThrow(MachineFault)
  })

  it('finds nothing if there is another cause', async () => {
    const { root } = makeRepository()
    breakGit('detected dubious ownership')
    expect(await findIgnored(root, ['a.log'])).toEqual([])
  })

  it('does not need git for tracked files, also in a subfolder or a worktree', async () => {
    const [folder, worktree] = [makeRepository(), new Folder()]
    git(folder, 'worktree', 'add', '--quiet', '--detach', worktree.root)
    breakGit('Too many open files')
    expect(await findIgnored(folder.root, ['sub/a.log', 'kept.log'])).toEqual([])
    expect(await findIgnored(folder.path('sub'), ['a.log'])).toEqual([])
    expect(await findIgnored(worktree.root, ['kept.log'])).toEqual([])
  })
})
