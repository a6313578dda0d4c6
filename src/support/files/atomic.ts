import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../problem.ts'

export interface WriteOptions {
  /** Default: the mode of the file that is replaced. */
  mode?: number
  /** Called just before the rename. If it returns false, the file is not changed. */
  mayReplace?(): boolean
}

const TEMPORARY = /^\.trackgen-(\d+)-[\da-f-]{36}\.tmp$/

/**
 * Writes to a temporary file and renames that over `file`, keeping the old mode and owner. The
 * package write-file-atomic is not used because it does not notice a partial write, as on a full
 * disk, and then replaces the good file with a truncated one.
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

/** Removes the temporary files of killed runs, which would otherwise end up in a commit. */
function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = TEMPORARY.exec(name)?.[1]
    if (pid && !isAnotherProcess(Number(pid))) fs.rmSync(path.join(folder, name), { force: true })
  }
}

/** Whether another live process has this id. In containers, successive runs get the same id. */
function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

/** Without this, root in a container would become the owner of a mounted checkout's files. */
function keepOwner(file: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(file, uid, gid)
  } catch {
    // Some file systems have no owners. The write should still succeed.
  }
}
