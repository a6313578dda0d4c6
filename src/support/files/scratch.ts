import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onExit } from 'signal-exit'

/** Lends a temporary folder, and removes it afterwards, also if the process exits first. */
export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'trackgen-')))
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  const forget = onExit(remove, { alwaysLast: true })
  try {
    return await work(folder)
  } finally {
    forget()
    remove()
  }
}

/** Writes a file in a temporary folder, where nothing needs to be atomic. A program stays executable. */
export function writeScratch(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  const executable = (fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0) & 0o111
  fs.rmSync(file, { force: true })
  fs.writeFileSync(file, content, { mode: 0o666 | executable })
}
