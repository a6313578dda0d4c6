import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onExit } from 'signal-exit'
import { MachineFault, messageOf } from '../problem.ts'
import { claim, FOLDER_PREFIX, removeAbandoned, removeRunFolder, WORK } from './abandoned.ts'

/** A folder that cannot take this much more is as good as full. */
const PROBE_BYTES = 64 * 1024
/** A build that fails removes its unfinished output, which makes some room again. */
export const BUILD_BYTES = 32 * 1024 * 1024

/**
 * Lends a temporary folder, and removes it afterwards, also if the process exits first. If the
 * process is killed, the next call removes it. Work that ends in a full folder gives no result.
 */
export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  await removeAbandoned(os.tmpdir())
  const folder = inTemporaryFolder(() =>
    fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), FOLDER_PREFIX))),
  )
  const remove = (): void => removeRunFolder(folder)
  const forget = onExit(remove, { alwaysLast: true })
  let release: (() => void) | undefined
  try {
    release = await claim(folder).catch((error: unknown) => Promise.reject(unusable(error)))
    const scratch = path.join(folder, WORK)
    inTemporaryFolder(() => fs.mkdirSync(scratch))
    return await work(scratch).finally(() => checkScratch(scratch))
  } finally {
    forget()
    try {
      remove()
    } finally {
      release?.()
    }
  }
}

/** Throws if a temporary folder is full or gone. Not every program says so when its writes fail. */
export function checkScratch(folder: string, room = PROBE_BYTES): void {
  const probe = path.join(folder, '.trackgen-probe')
  inTemporaryFolder(() => {
    try {
      fs.writeFileSync(probe, Buffer.alloc(room, 1))
    } finally {
      fs.rmSync(probe, { force: true })
    }
  })
}

function inTemporaryFolder<T>(step: () => T): T {
  try {
    return step()
  } catch (error) {
    throw unusable(error)
  }
}

function unusable(error: unknown): MachineFault {
  const cause = messageOf(error).replace(/, \w+(?: '.*)?$/s, '')
  const hint = 'Make room in it, or set TMPDIR (TEMP on Windows) to a folder that you may write to.'
  return new MachineFault(
    `The temporary folder ${os.tmpdir()} cannot be used: ${cause}.`,
    { hint },
    error,
  )
}

/** Writes a file in a temporary folder, where nothing needs to be atomic. A program stays executable. */
export function writeScratch(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  const executable = (fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0) & 0o111
  fs.rmSync(file, { force: true })
  fs.writeFileSync(file, content, { mode: 0o666 | executable })
}
