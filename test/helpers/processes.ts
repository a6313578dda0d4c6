import fs from 'node:fs'

/** A process that has ended, and that nothing has collected yet, does not count. */
export function isRunning(pid: string) {
  try {
    return !/^\d+ \(.*\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}
