import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError } from '../problem.ts'
import { writeAtomically } from '../files/atomic.ts'
import { Conflict, isUnchanged, writeChange, type FileChange } from '../files/change.ts'
import { exists, refuseOutside, relativePath } from '../files/paths.ts'
import { encode, readText } from '../files/text.ts'

export interface NewFile {
  path: string
  content: string | Buffer
  mode?: number
}

/**
 * Creates files and then makes edits, in order, and takes it all back if any step fails.
 * It never overwrites. A file that already has the right content is left, so that running a
 * command again finishes what a killed run began.
 */
export async function createAll(
  root: string,
  files: readonly NewFile[],
  edits: readonly FileChange[] = [],
): Promise<void> {
  for (const item of [...files, ...edits]) refuseOutside(root, item.path)
  const present = files.filter((file) => isThere(file.path))
  refuseClashes(
    root,
    present.filter((file) => !holds(file)),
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
      if (create(file)) undo.push(() => fs.rmSync(file.path))
    }
    for (const edit of edits.filter((item) => !isUnchanged(item))) {
      current = edit.path
      makeFolder(path.dirname(edit.path))
      await writeChange(root, edit)
      undo.push(() => revert(edit))
    }
  } catch (error) {
    // Another run may be counting on what is there already, and the next one can finish it.
    if (error instanceof Conflict) throw error
    const isUndone = undo.reverse().map(succeeds).every(Boolean)
    const cause = messageOf(error instanceof TrackgenError ? (error.cause ?? error) : error)
    const state = isUndone ? 'Nothing was changed.' : 'Not all could be taken back.'
    const hint = `${state} Check the permissions and the free space, then try again.`
    throw new TrackgenError(`Cannot write the file: ${cause}.`, { file: current, hint }, error)
  }
}

/** Returns false if another run has just made the same file. */
function create(file: NewFile): boolean {
  let isNew = true
  writeAtomically(file.path, file.content, {
    mode: file.mode,
    mayReplace() {
      isNew = !isThere(file.path)
      if (!isNew && !holds(file)) throw new Conflict(file.path)
      return isNew
    },
  })
  return isNew
}

function revert({ path: file, before, after }: FileChange): void {
  if (readText(file)?.text !== after) throw new Conflict(file)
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

/** A dangling link counts: writing would replace it. */
function isThere(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined
  } catch {
    return false
  }
}

function holds({ path: file, content }: NewFile): boolean {
  const isFile = exists(file) && fs.statSync(file).isFile()
  return isFile && fs.readFileSync(file).equals(Buffer.from(content))
}

function refuseClashes(root: string, [first, ...others]: readonly NewFile[]): void {
  if (!first) return
  throw new TrackgenError('This file already exists, and would be overwritten.', {
    file: first.path,
    detail:
      others.map((file) => `So would ${relativePath(root, file.path)}`).join('\n') || undefined,
    hint: `Nothing was changed. Move ${others.length > 0 ? 'them' : 'it'} away, then run the command again.`,
  })
}
