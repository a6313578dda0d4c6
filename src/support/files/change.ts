import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError } from '../problem.ts'
import { writeAtomically } from './atomic.ts'
import { MAX_FILE_BYTES, TOO_LARGE } from './limits.ts'
import { refuseOutside, relativePath } from './paths.ts'
import { encode, readText, withLineEnds, type TextFile } from './text.ts'

/** The planned content of a file. Commands plan their changes first, then write or diff them. */
export interface FileChange {
  path: string
  /** The file as it is now; `undefined` if it does not exist. */
  before: TextFile | undefined
  after: string
}

export interface WriteResult {
  status: 'unchanged' | 'written' | 'stale'
  /** A unified diff, for a stale file. */
  diff?: string
}

/** Thrown when a file was modified after a change to it was planned. */
export class WriteConflict extends TrackgenError {
  constructor(file: string) {
    super('Something else changed the file while this command ran.', {
      file,
      hint: 'That change was kept. Run the command again.',
    })
  }
}

export function isUnchanged({ before, after }: FileChange): boolean {
  return before?.text === after
}

/** Writes a change, or with `check` only returns its diff. An unchanged file is not touched. */
export async function writeOrDiff(
  root: string,
  change: FileChange,
  check: boolean,
): Promise<WriteResult> {
  if (isUnchanged(change)) return { status: 'unchanged' }
  if (check) return { status: 'stale', diff: await diffChange(root, change) }
  await writeChange(root, change)
  return { status: 'written' }
}

/**
 * Atomically replaces a file of the track, keeping its encoding and mode. It throws if an editor or
 * another run has saved the file since the change was planned.
 */
export async function writeChange(root: string, change: FileChange): Promise<void> {
  if (isUnchanged(change)) return
  refuseOutside(root, change.path)
  const bytes = encode(change.after, change.before?.encoding ?? 'utf-8')
  if (bytes.length > MAX_FILE_BYTES) {
    const hint = 'The file was not changed. Exclude the cases that make it so large.'
    throw new TrackgenError(`The file would be ${TOO_LARGE}.`, { file: change.path, hint })
  }
  const mayReplace = (): boolean => {
    const now = readText(change.path)?.text
    if (now !== change.before?.text && now !== change.after) throw new WriteConflict(change.path)
    return now !== change.after
  }
  try {
    fs.mkdirSync(path.dirname(change.path), { recursive: true })
    writeAtomically(change.path, bytes, { mayReplace })
  } catch (error) {
    if (error instanceof TrackgenError) throw error
    const hint =
      'The file was not changed. Check its permissions and the free space, then try again.'
    throw new TrackgenError(
      `Cannot write the file: ${messageOf(error)}.`,
      { file: change.path, hint },
      error,
    )
  }
}

async function diffChange(root: string, change: FileChange): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff')
  const name = relativePath(root, change.path)
  const exact = [change.before?.text ?? '', change.after] as const
  const plain = [withLineEnds(exact[0], '\n'), withLineEnds(exact[1], '\n')] as const
  // Carriage returns are noise in a diff, unless they are the only difference.
  const [before, after] = plain[0] === plain[1] ? exact : plain
  const from = change.before ? `a/${name}` : '/dev/null'
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
  return createTwoFilesPatch(from, `b/${name}`, before, after, undefined, undefined, options)
}

/** The number of the first line that a change alters. */
export function firstChangedLine({ before, after }: FileChange): number {
  const old = before?.text.split('\n') ?? []
  return (
    Math.max(
      after.split('\n').findIndex((line, index) => line !== old[index]),
      0,
    ) + 1
  )
}
