// Finds and removes the temporary folders of killed runs. A process id cannot show whether a run is
// alive: ids are reused, and mean nothing in another container. So each run listens on a socket in
// its folder. The kernel refuses connections to that socket only after the run has ended.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { codeOf } from '../problem.ts'

export const FOLDER_PREFIX = 'trackgen-run-'
/**
 * The subfolder for the run's files. It is removed first, so that a half-removed folder still has
 * its owner file.
 */
export const WORK_FOLDER = 'work'
const OWNER_FILE = 'trackgen-owner.json'
const BOOT_ID = '/proc/sys/kernel/random/boot_id'
const MAX_SOCKET_PATH = 100

interface Machine {
  host: string
  /** Identifies the running kernel, so it is the same in all containers on one machine. */
  kernel: string
}

/** Marks a folder as in use, until the returned function is called or the process ends. */
export async function claimFolder(folder: string): Promise<() => void> {
  // Imported here because it is slow to load, and most commands never need it.
  const net = await import('node:net')
  const { address, close } = socketOf(folder)
  const server = net.createServer((socket) => socket.destroy()).unref()
  const isListening = await new Promise<boolean>((resolve) => {
    if (address === undefined) return resolve(false)
    server.on('error', () => resolve(false))
    server.listen({ path: address, exclusive: true }, () => resolve(true))
  })
  const release = (): void => {
    server.close()
    close()
  }
  try {
    // Some file systems do not support sockets. The folder then gets no owner file, so no other run
    // removes it.
    if (isListening) fs.writeFileSync(path.join(folder, OWNER_FILE), JSON.stringify(thisMachine()))
    return release
  } catch (error) {
    release()
    throw error
  }
}

export function removeRunFolder(folder: string): void {
  for (const part of [path.join(folder, WORK_FOLDER), folder])
    fs.rmSync(part, { recursive: true, force: true, maxRetries: 3 })
}

/** Removes the folders that this user's killed runs left in `parent`, if it is sure about them. */
export async function removeAbandoned(parent: string): Promise<void> {
  const names = await fs.promises.readdir(parent).catch(() => [])
  for (const name of names.filter((entry) => entry.startsWith(FOLDER_PREFIX))) {
    const folder = path.join(parent, name)
    try {
      if (await isAbandoned(folder)) removeRunFolder(folder)
    } catch {
      // The folder has no owner file, or another run is removing it.
    }
  }
}

async function isAbandoned(folder: string): Promise<boolean> {
  const stats = fs.lstatSync(folder)
  if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return false
  const owner = JSON.parse(fs.readFileSync(path.join(folder, OWNER_FILE), 'utf8')) as Machine
  const { host, kernel } = thisMachine()
  // The socket of a live run on another machine also refuses connections.
  const isBeforeRestart = owner.host === host && stats.mtimeMs < Date.now() - os.uptime() * 1000
  if (owner.kernel !== kernel && !isBeforeRestart) return false

  const net = await import('node:net')
  const { address, close } = socketOf(folder)
  const refusal = process.platform === 'win32' ? 'ENOENT' : 'ECONNREFUSED'
  return new Promise<boolean>((resolve) => {
    if (address === undefined) return resolve(false)
    const socket = net.connect(address, () => {
      socket.destroy()
      resolve(false)
    })
    socket.on('error', (error) => resolve(codeOf(error) === refusal))
  }).finally(close)
}

function thisMachine(): Machine {
  const host = os.hostname()
  return { host, kernel: fs.existsSync(BOOT_ID) ? fs.readFileSync(BOOT_ID, 'utf8').trim() : host }
}

/** A socket's path must be short. On Linux, an open folder has a short path under /proc. */
function socketOf(folder: string): { address?: string; close(): void } {
  const close = (): void => undefined
  if (process.platform === 'win32')
    return { address: `\\\\.\\pipe\\${path.basename(folder)}`, close }
  const address = path.join(folder, 'socket')
  if (Buffer.byteLength(address) <= MAX_SOCKET_PATH) return { address, close }
  if (process.platform !== 'linux') return { close }
  const descriptor = fs.openSync(folder, 'r')
  return { address: `/proc/self/fd/${descriptor}/socket`, close: () => fs.closeSync(descriptor) }
}
