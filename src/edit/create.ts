import fs from 'node:fs'
import path from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { messageOf, TrackgenError } from '../base/problem.ts'
import { isUnchanged, writeChange, type FileChange } from '../files/change.ts'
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
    fs.mkdirSync(folder)
    undo.push(() => fs.rmdirSync(folder))
  }
  let current = root
  try {
    for (const file of files.filter((item) => !present.includes(item))) {
      current = file.path
      makeFolder(path.dirname(file.path))
      writeFileAtomic.sync(file.path, file.content, { mode: file.mode })
      undo.push(() => fs.rmSync(file.path))
    }
    for (const edit of edits.filter((item) => !isUnchanged(item))) {
      const { before } = edit
      current = edit.path
      if (readText(edit.path)?.text !== before?.text)
        throw new Error('something else has just changed it')
      makeFolder(path.dirname(edit.path))
      await writeChange(root, edit)
      undo.push(() =>
        before
          ? writeFileAtomic.sync(edit.path, encode(before.text, before.encoding))
          : fs.rmSync(edit.path),
      )
    }
  } catch (error) {
    for (const step of undo.reverse()) step()
    const cause = messageOf(error instanceof TrackgenError ? (error.cause ?? error) : error)
    const hint = 'Nothing was changed. Check the permissions and the free space, then try again.'
    throw new TrackgenError(`Cannot write the file: ${cause}.`, { file: current, hint }, error)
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
