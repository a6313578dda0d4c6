// Which of a track's files are executable. On a file system without modes, only git's index knows.
import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../support/edit/create.ts'
import { relativePath } from '../support/files/paths.ts'
import type { Gap } from '../support/gap.ts'
import { quote } from '../support/words.ts'
import { INDEX_LISTING, parseIndex } from './history.ts'
import { readGitNow } from './upstream/git.ts'

const indexes = new Map<string, Map<string, string> | undefined>()

export function isProgram(root: string, file: string): boolean {
  const recorded = recordedModes(root)?.get(path.resolve(file))
  if (recorded?.startsWith('100')) return recorded === '100755'
  return (fs.statSync(file).mode & 0o100) !== 0
}

/** Copies a file of the track, and keeps a program executable. */
export function copyWithMode(root: string, file: string, copy: string): void {
  fs.copyFileSync(file, copy)
  if (recordedModes(root) && isProgram(root, file)) fs.chmodSync(copy, 0o755)
}

/** Where git ignores the modes of files, a new program is committed as one only if git is told. */
export function modeGaps(root: string, files: readonly NewFile[]): Gap[] {
  return files
    .filter(({ mode = 0 }) => (mode & 0o100) !== 0 && recordedModes(root))
    .map(({ path: file }) => ({
      file,
      todo: `Tell git that it is executable: git add --chmod=+x ${quote(relativePath(root, file))}`,
    }))
}

/** The modes in the index, if git has found that it cannot trust those of the file system. */
function recordedModes(root: string): Map<string, string> | undefined {
  if (!indexes.has(root)) {
    const isIgnored = readGitNow(root, ['config', '--bool', 'core.fileMode']).trim() === 'false'
    indexes.set(root, isIgnored ? parseIndex(root, readGitNow(root, INDEX_LISTING)) : undefined)
  }
  return indexes.get(root)
}
