// Reads a track's git history. The track may be a subfolder of its repository.

import path from 'node:path'
import { exists, relativePath } from '../support/files/paths.ts'
import { messageOf, rethrowMachineFault, TrackgenError } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { readGit } from './upstream/git.ts'

/**
 * A fork has two remotes, and either may be newer. Local branches are used if there is no remote.
 */
const DEFAULT_BRANCHES = [
  ['upstream', 'origin'].map((remote) =>
    ['HEAD', 'main', 'master'].map((name) => `refs/remotes/${remote}/${name}`),
  ),
  [['refs/heads/main', 'refs/heads/master']],
]

/** Without this, `git diff` writes to the index, even when optional locks are turned off. */
const KEEP_INDEX = ['-c', 'diff.autoRefreshIndex=false']

const FETCH_MORE = 'In a shallow clone, run "git fetch --unshallow" first.'

/** The commit that `ref` names. Default: the commit where this branch left the default branch. */
export async function baseCommit(root: string, ref?: string): Promise<string> {
  try {
    return await commitOf(root, ref)
  } catch (error) {
    rethrowMachineFault(error)
    await git(root, ['rev-parse', '--git-dir']).catch((cause: unknown) => {
      throw new TrackgenError(`Git cannot read the track's history: ${messageOf(cause)}.`, {
        hint: 'Work in a git clone of the track.',
      })
    })
    throw error
  }
}

function commitOf(root: string, ref: string | undefined): Promise<string> {
  if (ref === undefined) return branchPoint(root)
  return git(root, ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`]).catch(
    (error: unknown) => {
      rethrowMachineFault(error)
      throw new TrackgenError(`Git cannot find the commit ${quote(ref)}.`, {
        hint: `Give a branch, a tag or a commit. ${FETCH_MORE}`,
      })
    },
  )
}

async function branchPoint(root: string): Promise<string> {
  const format = '--format=%(refname)'
  const refs = (await git(root, ['for-each-ref', format, ...DEFAULT_BRANCHES.flat(2)])).split('\n')
  const branches = DEFAULT_BRANCHES.map((remotes) =>
    remotes.flatMap((names) => names.find((name) => refs.includes(name)) ?? []),
  ).find((found) => found.length > 0)
  const hint = 'Name the commit to compare with.'
  // A shallow clone has only one branch, and the remote's HEAD may point to it even if it is not
  // the default branch.
  const isSure =
    refs.some((name) => /\/(?:main|master)$/.test(name)) || (await hasWholeHistory(root))
  if (!isSure)
    throw new TrackgenError('The clone is too shallow to show the default branch.', {
      hint: `${hint} ${FETCH_MORE}`,
    })
  if (!branches) throw new TrackgenError('Git cannot find the default branch.', { hint })
  return git(root, ['merge-base', 'HEAD', ...branches]).catch((error: unknown) => {
    rethrowMachineFault(error)
    throw new TrackgenError('Git cannot tell where this branch left the default branch.', {
      hint: `${hint} ${FETCH_MORE}`,
    })
  })
}

/** Whether the track is in a repository that is not shallow. */
export async function hasWholeHistory(root: string): Promise<boolean> {
  return (await git(root, ['rev-parse', '--is-shallow-repository']).catch(() => '')) === 'false'
}

/**
 * The absolute paths of the files in a folder that differ from a commit, including removed and
 * untracked files.
 */
export async function changedFiles(root: string, commit: string): Promise<string[]> {
  const lists = await Promise.all([
    // Unlike --name-only, --numstat compares the content of a file whose timestamp has changed.
    git(root, [
      ...KEEP_INDEX,
      'diff',
      '--numstat',
      '-z',
      '--no-renames',
      '--relative',
      '--ignore-submodules=none',
      commit,
      '--',
    ]).then((text) => text.split('\0').map((line) => line.replace(/^\S+\t\S+\t/, ''))),
    git(root, ['ls-files', '--others', '--exclude-standard', '-z']).then((text) =>
      text.split('\0'),
    ),
  ])
  const names = new Set(lists.flat().filter(Boolean))
  // A track that an outer repository ignores would always look unchanged.
  if (names.size === 0 && (await git(root, ['ls-files', '-z', '--', '.'])) === '')
    throw new TrackgenError("None of this track's files are tracked by git.", {
      hint: 'Work in a git clone of the track.',
    })
  return [...names].sort().map((name) => path.join(root, name))
}

/** The top folder of the repository that the track is in, or `root` if it is in none. */
export function repositoryOf(root: string): string {
  for (let folder = root; ; folder = path.dirname(folder)) {
    if (exists(path.join(folder, '.git'))) return folder
    if (folder === path.dirname(folder)) return root
  }
}

export const INDEX_LISTING = ['ls-files', '--stage', '-z']

/** The mode of each file that git tracks in a folder, by absolute path. */
export async function trackedFiles(folder: string): Promise<Map<string, string>> {
  return parseIndex(folder, await git(folder, INDEX_LISTING))
}

export function parseIndex(folder: string, listing: string): Map<string, string> {
  const entries = [...listing.matchAll(/(\d+) [^\t]*\t([^\0]*)\0/g)]
  return new Map(entries.map(([, mode, name]) => [path.join(folder, name!), mode!]))
}

/** The content of files at a commit, by absolute path. Files that did not exist are left out. */
export async function filesAt(
  root: string,
  commit: string,
  files: readonly string[],
): Promise<Map<string, Buffer>> {
  // Git reads one name from each line.
  const asked = files.filter((file) => !file.includes('\n'))
  const input = asked.map((file) => `${commit}:./${relativePath(root, file)}\n`).join('')
  const output = await readGit(root, ['cat-file', '--batch=%(objecttype) %(objectsize)'], input)
  const contents = new Map<string, Buffer>()
  let offset = 0
  for (const file of asked) {
    const start = output.indexOf('\n', offset) + 1
    const [, type, size] = /^(\w+) (\d+)\n$/.exec(output.toString('utf8', offset, start)) ?? []
    const end = start + Number(size)
    if (type === 'blob') contents.set(file, output.subarray(start, end))
    offset = type === undefined ? start : end + 1
  }
  return contents
}

async function git(root: string, args: readonly string[]): Promise<string> {
  return (await readGit(root, args)).toString().replace(/\r?\n$/, '')
}
