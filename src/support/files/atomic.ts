import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../problem.ts'

export interface WriteOptions {
  /** By default, that of the file that is replaced. */
  mode?: number
  /** Asked at the last moment; if it says no, the file stays as it is. */
  mayReplace?(): boolean
}

const TEMPORARY = /^\.trackgen-(\d+)-[\da-f-]{36}\.tmp$/

/**
 * Writes a file aside and renames it into place, keeping the mode and owner of the file that it
 * replaces. write-file-atomic does not serve: it takes a short write, as on a full disk, for a
 * whole one, and then puts the truncated file in the place of the good one.
 */
export function writeAtomically(
  file: string,
  content: string | Buffer,
  { mode, mayReplace }: WriteOptions = {},
): void {
  const old = fs.statSync(file, { throwIfNoEntry: false })
  const target = old ? fs.realpathSync(file) : file
  const folder = path.dirname(target)
  removeLeftovers(folder)
  const temporary = path.join(folder, `.trackgen-${process.pid}-${randomUUID()}.tmp`)
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true })
    if (old && process.getuid?.() === 0) keepOwner(temporary, old)
    const wanted = mode ?? old?.mode
    if (wanted !== undefined) fs.chmodSync(temporary, wanted)
    if (mayReplace?.() ?? true) fs.renameSync(temporary, target)
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

/** A killed run leaves its temporary file, which would end up in a commit. */
function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = TEMPORARY.exec(name)?.[1]
    if (pid && !isAnotherProcess(Number(pid))) fs.rmSync(path.join(folder, name), { force: true })
  }
}

/** In containers, one run after another gets the same process id. */
function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

/** Root in a container would otherwise take over the files of a mounted checkout. */
function keepOwner(file: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(file, uid, gid)
  } catch {
    // Some file systems have no owners, and the content matters more.
  }
}
