import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

/**
 * Writes a file aside and renames it into place, keeping the mode and owner of the file that it
 * replaces. write-file-atomic does not serve: it takes a short write, as on a full disk, for a
 * whole one, and then puts the truncated file in the place of the good one.
 */
export function writeAtomically(file: string, content: string | Buffer, mode?: number): void {
  const old = fs.statSync(file, { throwIfNoEntry: false })
  const target = old ? fs.realpathSync(file) : file
  const temporary = path.join(path.dirname(target), `.trackgen-${randomUUID()}.tmp`)
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true })
    if (old && process.getuid?.() === 0) keepOwner(temporary, old)
    const wanted = mode ?? old?.mode
    if (wanted !== undefined) fs.chmodSync(temporary, wanted)
    fs.renameSync(temporary, target)
  } finally {
    fs.rmSync(temporary, { force: true })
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
