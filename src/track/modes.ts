// Finds out which of a track's files are executable. On a file system without file modes, only
// git's index records that.
import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../support/edit/create.ts'
import { relativePath } from '../support/files/paths.ts'
import type { Gap } from '../support/gap.ts'
import { quote } from '../support/words.ts'
import { INDEX_LISTING, parseIndex } from './history.ts'
import { readGitSync } from './upstream/git.ts'

const indexes = new Map<string, Map<string, string> | undefined>()

export function isExecutableFile(root: string, file: string): boolean {
  const recorded = recordedModes(root)?.get(path.resolve(file))
  if (recorded?.startsWith('100')) return recorded === '100755'
  return (fs.statSync(file).mode & 0o100) !== 0
}

/** Copies a file of the track. An executable file stays executable. */
export function copyWithMode(root: string, file: string, copy: string): void {
  fs.copyFileSync(file, copy)
  if (recordedModes(root) && isExecutableFile(root, file)) fs.chmodSync(copy, 0o755)
}

/** If git ignores file modes, the maintainer must tell it about each new executable file. */
export function modeGaps(root: string, files: readonly NewFile[]): Gap[] {
  return files
    .filter(({ mode = 0 }) => (mode & 0o100) !== 0 && recordedModes(root))
    .map(({ path: file }) => ({
      file,
      todo: `Tell git that it is executable: git add --chmod=+x ${quote(relativePath(root, file))}`,
    }))
}

/** The modes in git's index, or `undefined` if git trusts the modes of the file system. */
function recordedModes(root: string): Map<string, string> | undefined {
  if (!indexes.has(root)) {
    const isIgnored = readGitSync(root, ['config', '--bool', 'core.fileMode']).trim() === 'false'
    indexes.set(root, isIgnored ? parseIndex(root, readGitSync(root, INDEX_LISTING)) : undefined)
  }
  return indexes.get(root)
}
