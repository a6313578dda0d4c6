// Finds the files that a clone of the track would lack, since git ignores them.
import fs from 'node:fs'
import path from 'node:path'
import { exists, isInside, relativePath } from '../support/files/paths.ts'
import { warning, type Problem } from '../support/problem.ts'
import { count } from '../support/words.ts'
import { readGit } from './upstream/git.ts'

export interface IgnoredFile {
  /** From the track's root, with forward slashes. */
  name: string
  /** The file and line of the pattern that ignores it. */
  source: string
  line: number
  pattern: string
}

const MAX_LISTED = 5

/** Those of the named files that git ignores and does not track. They need not exist. */
export async function findIgnored(root: string, names: readonly string[]): Promise<IgnoredFile[]> {
  if (enclosingRepository(root) === undefined) return []
  // Looking in the index takes much longer, so that is done only for the files that match a pattern.
  const matching = await checkIgnore(root, ['config.json', ...names], '--no-index')
  if (matching.length === 0) return []
  const ignored = await checkIgnore(
    root,
    matching.map(({ name }) => name),
  )
  // The whole track lies in an ignored folder of some other repository.
  return ignored.some(({ name }) => name === 'config.json') ? [] : ignored
}

/** One warning for each pattern that keeps some of these files out of the repository. */
export async function ignoredWarnings(root: string, files: Iterable<string>): Promise<Problem[]> {
  const realRoot = fs.realpathSync(root)
  const names = [...new Set(files)]
    .filter((file) => exists(file))
    .map((file) => fs.realpathSync(file))
    .filter((file) => isInside(realRoot, file))
    .map((file) => relativePath(realRoot, file))
    .filter((name) => !name.split('/').includes('node_modules'))
  const ignored = await findIgnored(root, names)
  const placeOf = ({ source, line }: IgnoredFile): string => `${source}:${line}`
  return [...new Set(ignored.map(placeOf))].map((place) => {
    const group = ignored.filter((file) => placeOf(file) === place)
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

async function checkIgnore(
  root: string,
  names: readonly string[],
  ...options: string[]
): Promise<IgnoredFile[]> {
  const args = ['check-ignore', '--verbose', '-z', '--stdin', ...options]
  // The command fails if no file is ignored. With "./", a name cannot be read as a special pathspec.
  const input = names.map((name) => `./${name}\0`).join('')
  const output = await readGit(root, args, input).then(String, () => '')
  return [...output.matchAll(/([^\0]*)\0(\d+)\0([^\0]*)\0\.\/([^\0]*)\0/g)]
    .map(([, source = '', line, pattern = '', name = '']) => ({
      name,
      source: path.resolve(enclosingRepository(root)!, source),
      line: Number(line),
      pattern,
    }))
    .filter(({ pattern }) => !pattern.startsWith('!'))
}

function enclosingRepository(folder: string): string | undefined {
  if (exists(path.join(folder, '.git'))) return folder
  return path.dirname(folder) === folder ? undefined : enclosingRepository(path.dirname(folder))
}
