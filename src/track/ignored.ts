// Finds the files that a clone of the track would be missing because git ignores them.
import fs from 'node:fs'
import path from 'node:path'
import { groupBy } from '../support/collections.ts'
import { exists, isFolder, isInside, realPath, relativePath } from '../support/files/paths.ts'
import { rethrowMachineFault, warning, type Problem } from '../support/problem.ts'
import { count } from '../support/words.ts'
import { repositoryOf } from './history.ts'
import { readGit } from './upstream/git.ts'

export interface IgnoredFile {
  /** Relative to the track's root, with forward slashes. */
  name: string
  /** The file and line of the pattern that ignores it. */
  source: string
  line: number
  pattern: string
}

const MAX_LISTED = 5
/** How many bytes the mode of an index entry comes before the length of its name. */
const MODE_OFFSET = 36
const REGULAR_MODES = [0o100644, 0o100755]

/** The named files that git ignores and does not track. They need not exist. */
export async function findIgnored(root: string, names: readonly string[]): Promise<IgnoredFile[]> {
  if (names.length === 0 || !exists(path.join(repositoryOf(root), '.git'))) return []
  const untracked = withoutTrackedFiles(root, names)
  if (untracked.length === 0) return []

  // Git is much slower when it consults the index, so it does that only for names that match.
  const matching = await checkIgnore(root, ['config.json', ...untracked], '--no-index')
  if (matching.length === 0) return []
  const ignored = await checkIgnore(
    root,
    matching.map(({ name }) => name),
  )
  // If config.json is ignored, the whole track is in an ignored folder of another repository.
  return ignored.some(({ name }) => name === 'config.json') ? [] : ignored
}

/** One warning for each pattern that keeps some of these files out of the repository. */
export async function ignoredWarnings(root: string, files: Iterable<string>): Promise<Problem[]> {
  const realRoot = realPath(root)
  const existing = [...new Set(files)].filter(exists).map((file) => relativePath(root, file))
  // Tracked files are dropped first, because resolving every path would be slow.
  const names = withoutTrackedFiles(root, existing)
    .map((name) => realPath(path.resolve(root, name)))
    .filter((file) => isInside(realRoot, file))
    .map((file) => relativePath(realRoot, file))
    .filter((name) => !name.split('/').includes('node_modules'))
  const ignored = await findIgnored(root, names)
  return groupBy(ignored, ({ source, line }) => `${source}:${line}`).map((group) => {
    const listed = group.slice(0, MAX_LISTED).map(({ name }) => name)
    const more = group.length > MAX_LISTED ? [`and ${group.length - MAX_LISTED} more`] : []
    const { source, line, pattern } = group[0]!
    const message = `git ignores ${count(group.length, 'file')} that the checks need, so they will fail in CI and in every other clone.`
    return warning(message, {
      file: source,
      line,
      detail: [...listed, ...more].join('\n'),
      hint: `Remove the pattern ${pattern}, or add an exception after it. "trackgen init" adds one for trackgen's own folders.`,
    })
  })
}

/** The bytes of git's index file, or no bytes if it cannot be read. */
function readIndex(repository: string): Buffer {
  const dotGit = path.join(repository, '.git')
  try {
    // In a worktree or a submodule, .git is a file with the path of the real folder.
    const folder = isFolder(dotGit)
      ? dotGit
      : fs.readFileSync(dotGit, 'utf8').replace('gitdir:', '').trim()
    return fs.readFileSync(path.resolve(repository, folder, 'index'))
  } catch {
    return Buffer.alloc(0)
  }
}

/**
 * Drops the names of the regular files that git tracks. It reads the index itself, because starting
 * git would slow down every `generate`. A normal index entry ends with the name's length in two
 * bytes, the name, and a zero byte. Entries in other formats, such as index version 4, may not be
 * recognised; their names are kept, so that git is asked about them.
 */
function withoutTrackedFiles(root: string, names: readonly string[]): string[] {
  const repository = repositoryOf(root)
  const prefix = repository === root ? '' : `${relativePath(repository, root)}/`
  const index = readIndex(repository)
  const tracked = new Set<string>()
  // The index is sorted too, so each search starts where the last one ended.
  let position = MODE_OFFSET
  for (const name of names.toSorted()) {
    const entry = Buffer.from(`\0\0${prefix}${name}\0`)
    entry.writeUInt16BE(Math.min(entry.length - 3, 0xfff))
    const found = index.indexOf(entry, position)
    if (found === -1) continue
    position = found
    if (REGULAR_MODES.includes(index.readUInt32BE(found - MODE_OFFSET))) tracked.add(name)
  }
  return names.filter((name) => !tracked.has(name))
}

async function checkIgnore(
  root: string,
  names: readonly string[],
  ...options: string[]
): Promise<IgnoredFile[]> {
  const args = ['check-ignore', '--verbose', '-z', '--stdin', ...options]
  // With "./" in front, git cannot mistake a name for a special pathspec.
  const input = names.map((name) => `./${name}\0`).join('')
  const output = await readGit(root, args, input).then(String, (error: unknown) => {
    rethrowMachineFault(error)
    // The command also fails if no file is ignored.
    return ''
  })
  return [...output.matchAll(/([^\0]*)\0(\d+)\0([^\0]*)\0\.\/([^\0]*)\0/g)]
    .map(([, source = '', line, pattern = '', name = '']) => ({
      name,
      source: path.resolve(repositoryOf(root), source),
      line: Number(line),
      pattern,
    }))
    .filter(({ pattern }) => !pattern.startsWith('!'))
}
