import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError } from '../problem.ts'
import { writeAtomically } from '../files/atomic.ts'
import { WriteConflict, isUnchanged, writeChange, type FileChange } from '../files/change.ts'
import { exists, refuseOutside, relativePath } from '../files/paths.ts'
import { encode, readText } from '../files/text.ts'

export interface NewFile {
  path: string
  content: string | Buffer
  mode?: number
}

/**
 * Creates the files and then applies the edits, in order. If any step fails, all are undone.
 * A new file never overwrites an existing one. A file that already has the right content is
 * skipped, so running a command again finishes what a killed run began.
 */
export async function createAll(
  root: string,
  files: readonly NewFile[],
  edits: readonly FileChange[] = [],
): Promise<void> {
  for (const item of [...files, ...edits]) refuseOutside(root, item.path)
  const present = files.filter((file) => isPresent(file.path))
  refuseOverwrite(
    root,
    present.filter((file) => !hasContent(file)),
  )

  const undo: (() => void)[] = []
  const makeFolder = (folder: string): void => {
    if (exists(folder)) return
    makeFolder(path.dirname(folder))
    fs.mkdirSync(folder, { recursive: true })
    undo.push(() => fs.rmdirSync(folder))
  }
  let current = root
  try {
    for (const file of files.filter((item) => !present.includes(item))) {
      current = file.path
      makeFolder(path.dirname(file.path))
      if (createFile(file)) undo.push(() => fs.rmSync(file.path))
    }
    for (const edit of edits.filter((item) => !isUnchanged(item))) {
      current = edit.path
      makeFolder(path.dirname(edit.path))
      await writeChange(root, edit)
      undo.push(() => revert(edit))
    }
  } catch (error) {
    // Do not undo after a conflict: a concurrent run may rely on the files written so far, and the
    // next run can finish the work.
    if (error instanceof WriteConflict) throw error
    const isUndone = undo.reverse().map(succeeds).every(Boolean)
    const cause = messageOf(error instanceof TrackgenError ? (error.cause ?? error) : error)
    const state = isUndone ? 'Nothing was changed.' : 'Some changes could not be undone.'
    const hint = `${state} Check the permissions and the free space, then try again.`
    throw new TrackgenError(`Cannot write the file: ${cause}.`, { file: current, hint }, error)
  }
}

/** Returns false if a concurrent run has just created the same file. */
function createFile(file: NewFile): boolean {
  let isNew = true
  writeAtomically(file.path, file.content, {
    mode: file.mode,
    mayReplace() {
      isNew = !isPresent(file.path)
      if (!isNew && !hasContent(file)) throw new WriteConflict(file.path)
      return isNew
    },
  })
  return isNew
}

function revert({ path: file, before, after }: FileChange): void {
  if (readText(file)?.text !== after) throw new WriteConflict(file)
  if (before) writeAtomically(file, encode(before.text, before.encoding))
  else fs.rmSync(file)
}

function succeeds(step: () => void): boolean {
  try {
    step()
    return true
  } catch {
    return false
  }
}

/** A dangling link counts as present, because writing would replace it. */
function isPresent(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined
  } catch {
    return false
  }
}

function hasContent({ path: file, content }: NewFile): boolean {
  const isFile = exists(file) && fs.statSync(file).isFile()
  return isFile && fs.readFileSync(file).equals(Buffer.from(content))
}

function refuseOverwrite(root: string, [first, ...others]: readonly NewFile[]): void {
  if (!first) return
  throw new TrackgenError('This file already exists, and would be overwritten.', {
    file: first.path,
    detail:
      others.map((file) => `Also exists: ${relativePath(root, file.path)}`).join('\n') || undefined,
    hint: `Nothing was changed. Move ${others.length > 0 ? 'them' : 'it'} away, then run the command again.`,
  })
}
