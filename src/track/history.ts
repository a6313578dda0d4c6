// What git knows of a track's past. The track may be a folder inside its repository.

import path from 'node:path'
import { relativePath } from '../support/files/paths.ts'
import { messageOf, rethrowMachineFault, TrackgenError } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { readGit } from './upstream/git.ts'

/** A fork has two remotes, of which either may be the newer. Without a remote, a local branch counts. */
const DEFAULT_BRANCHES = [
  ['upstream', 'origin'].map((remote) =>
    ['HEAD', 'main', 'master'].map((name) => `refs/remotes/${remote}/${name}`),
  ),
  [['refs/heads/main', 'refs/heads/master']],
]

/** Else `git diff` writes to the repository, even when told to take no optional lock. */
const KEEP_INDEX = ['-c', 'diff.autoRefreshIndex=false']

const FETCH_MORE = 'In a shallow clone, run "git fetch --unshallow" first.'

/** The commit that `ref` names; by default, the one where this branch left the default branch. */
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
      throw new TrackgenError(`Git knows no commit ${quote(ref)}.`, {
        hint: `Give a branch, a tag or a commit. ${FETCH_MORE}`,
      })
    },
  )
}

async function branchPoint(root: string): Promise<string> {
  const format = '--format=%(refname)'
  const refs = (await git(root, ['for-each-ref', format, ...DEFAULT_BRANCHES.flat(2)])).split('\n')
  const branches = DEFAULT_BRANCHES.map((places) =>
    places.flatMap((names) => names.find((name) => refs.includes(name)) ?? []),
  ).find((found) => found.length > 0)
  const hint = 'Name the commit to compare with.'
  // A shallow clone has one branch, and its remote's HEAD may name that, whichever it is.
  const isSure =
    refs.some((name) => /\/(?:main|master)$/.test(name)) || (await hasWholeHistory(root))
  if (!isSure)
    throw new TrackgenError('The clone is too shallow to show the default branch.', {
      hint: `${hint} ${FETCH_MORE}`,
    })
  if (!branches) throw new TrackgenError('Git knows no default branch.', { hint })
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

/** The files in a folder that differ from a commit, as absolute paths: removed and untracked ones too. */
export async function changedFiles(root: string, commit: string): Promise<string[]> {
  const lists = await Promise.all([
    // Unlike --name-only, --numstat looks into a file that was only touched.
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
  // A folder that an outer repository ignores would seem never to change.
  if (names.size === 0 && (await git(root, ['ls-files', '-z', '--', '.'])) === '')
    throw new TrackgenError('Git keeps none of the files of this track.', {
      hint: 'Work in a git clone of the track.',
    })
  return [...names].sort().map((name) => path.join(root, name))
}

/** The top folder of the repository that the track is in. */
export async function repositoryOf(root: string): Promise<string> {
  return path.resolve(await git(root, ['rev-parse', '--show-toplevel']))
}

export const INDEX_LISTING = ['ls-files', '--stage', '-z']

/** The files that git keeps in a folder, by their absolute paths, each with its mode. */
export async function trackedFiles(folder: string): Promise<Map<string, string>> {
  return parseIndex(folder, await git(folder, INDEX_LISTING))
}

export function parseIndex(folder: string, listing: string): Map<string, string> {
  const entries = [...listing.matchAll(/(\d+) [^\t]*\t([^\0]*)\0/g)]
  return new Map(entries.map(([, mode, name]) => [path.join(folder, name!), mode!]))
}

/** What some of the track's files held at a commit, by their absolute paths, if they were there. */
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
