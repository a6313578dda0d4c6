import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { cacheBase } from '../../support/files/cache-folder.ts'
import { exists, isFolder, listFolder } from '../../support/files/paths.ts'
import { cleanCommitOf, git } from './git.ts'

// The cache has one shallow clone for each commit. A clone is created in a temporary folder and
// then renamed, so a killed run or two concurrent runs never leave or read a half-updated copy.

export interface Remote {
  url: string
  ref: string
  /** The seconds that one git command may take. */
  timeout: number
}

export interface Clone {
  folder: string
  commit: string
}

const DAY = 24 * 60 * 60 * 1000

/** Checks out upstream's exact bytes, with no hooks and no symbolic links. */
const CLONE_CONFIG = { autocrlf: 'false', eol: 'lf', symlinks: 'false', hooksPath: '.git/no-hooks' }

/** Also fetches tags and branches by name, because a name such as 20240101 looks like a commit. */
const ALL_REFS = ['+refs/*:refs/all/*', '+refs/tags/*:refs/tags/*', '+refs/heads/*:refs/remotes/*']

export function configletCache(): string {
  return path.join(cacheBase(), 'exercism', 'configlet', 'problem-specifications')
}

/** The clone from the last fetch. */
export function cachedClone(remote: Remote): Clone | undefined {
  const pointer = path.join(cacheOf(remote), 'current')
  const commit = exists(pointer) ? fs.readFileSync(pointer, 'utf8').trim() : ''
  const folder = path.join(cacheOf(remote), commit)
  return commit && isFolder(path.join(folder, 'exercises')) ? { folder, commit } : undefined
}

/** Updates the cache, and returns the current clone. */
export async function fetchClone(remote: Remote): Promise<Clone> {
  const cache = cacheOf(remote)
  fs.mkdirSync(cache, { recursive: true })
  const last = cachedClone(remote)
  if (last && (await isCurrent(last, remote)) && (await isIntact(last))) return last

  const scratch = fs.mkdtempSync(path.join(cache, 'fetch-'))
  try {
    const fresh = path.join(scratch, 'clone')
    const commit = await cloneInto(fresh, remote)
    const clone = { folder: path.join(cache, commit), commit }
    await moveIntoPlace(fresh, clone)
    fs.writeFileSync(path.join(scratch, 'current'), `${commit}\n`)
    fs.renameSync(path.join(scratch, 'current'), path.join(cache, 'current'))
    prune(cache, ['current', commit, last?.commit])
    return clone
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

async function isCurrent({ folder, commit }: Clone, remote: Remote): Promise<boolean> {
  const { url, ref, timeout } = remote
  if (isCommitName(ref) && commit.startsWith(ref.toLowerCase())) return true
  const listing = await git(folder, ['ls-remote', '--', url, ref, `${ref}^{}`], timeout)
  const commits = new Map(
    listing.split('\n').map((line) => line.split('\t').reverse() as [string, string]),
  )
  const names = [ref, `refs/tags/${ref}`, `refs/heads/${ref}`].flatMap((at) => [`${at}^{}`, at])
  return names.map((name) => commits.get(name)).find(Boolean) === commit
}

async function isIntact({ folder, commit }: Clone): Promise<boolean> {
  return (await cleanCommitOf(folder)) === commit
}

async function cloneInto(folder: string, { url, ref, timeout }: Remote): Promise<string> {
  fs.mkdirSync(folder)
  await git(folder, ['init', '--quiet', '--template='])
  const config = Object.entries(CLONE_CONFIG).map(([key, value]) => `\t${key} = ${value}\n`)
  fs.appendFileSync(path.join(folder, '.git', 'config'), `[core]\n${config.join('')}`)
  // A server cannot be asked for an abbreviated commit, so the whole history is fetched.
  const isShort = isCommitName(ref) && ref.length < 40
  const what = isShort ? ['--', url, ...ALL_REFS] : ['--depth=1', '--', url, ref]
  await git(folder, ['fetch', '--quiet', '--no-tags', ...what], timeout)
  await git(folder, ['checkout', '--quiet', '--detach', isShort ? ref : 'FETCH_HEAD'], timeout)
  if (!isFolder(path.join(folder, 'exercises'))) throw new Error('it has no exercises folder')
  return git(folder, ['rev-parse', 'HEAD'])
}

async function moveIntoPlace(fresh: string, clone: Clone): Promise<void> {
  try {
    fs.renameSync(fresh, clone.folder)
  } catch {
    // Either another run has just put the same commit there, or an old copy is damaged.
    if (await isIntact(clone)) return
    fs.rmSync(clone.folder, { recursive: true, force: true })
    fs.renameSync(fresh, clone.folder)
  }
}

/** Removes old clones. Recent ones are kept, because another run may still be using them. */
function prune(cache: string, kept: readonly (string | undefined)[]): void {
  for (const name of listFolder(cache).filter((entry) => !kept.includes(entry))) {
    const stats = fs.statSync(path.join(cache, name), { throwIfNoEntry: false })
    if (stats && Date.now() - stats.mtimeMs > DAY)
      fs.rmSync(path.join(cache, name), { recursive: true, force: true })
  }
}

function isCommitName(ref: string): boolean {
  return /^[\da-f]{7,64}$/i.test(ref)
}

function cacheOf({ url, ref }: Remote): string {
  const key = createHash('sha256').update(`${url}\n${ref}`).digest('hex').slice(0, 16)
  return path.join(cacheBase(), 'trackgen', 'problem-specifications', key)
}
