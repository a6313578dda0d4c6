import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onExit } from 'signal-exit'
import { MachineFault, messageOf } from '../problem.ts'
import {
  claimFolder,
  FOLDER_PREFIX,
  removeAbandoned,
  removeRunFolder,
  WORK_FOLDER,
} from './abandoned.ts'

/** A folder that has no room for this many more bytes counts as full. */
const PROBE_BYTES = 64 * 1024
/** The room to check for after a failed build, which frees some space by removing its output. */
export const BUILD_BYTES = 32 * 1024 * 1024

/**
 * Runs `work` in a temporary folder, and removes the folder afterwards or when the process exits.
 * If the process is killed, the next call removes it. If the folder is full when `work` ends, this
 * throws instead of returning a result that cannot be trusted.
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
    release = await claimFolder(folder).catch((error: unknown) =>
      Promise.reject(scratchError(error)),
    )
    const scratch = path.join(folder, WORK_FOLDER)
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

/** Throws if a temporary folder is full or missing. Not every program reports its failed writes. */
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
    throw scratchError(error)
  }
}

function scratchError(error: unknown): MachineFault {
  const cause = messageOf(error).replace(/, \w+(?: '.*)?$/s, '')
  const hint = 'Free some space in it, or set TMPDIR (TEMP on Windows) to a writable folder.'
  return new MachineFault(
    `The temporary folder ${os.tmpdir()} cannot be used: ${cause}.`,
    { hint },
    error,
  )
}

/** Writes a file in a temporary folder, not atomically. An executable file stays executable. */
export function writeScratch(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  const executable = (fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0) & 0o111
  fs.rmSync(file, { force: true })
  fs.writeFileSync(file, content, { mode: 0o666 | executable })
}
