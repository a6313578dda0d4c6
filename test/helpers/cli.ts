import os from 'node:os'
import path from 'node:path'
import { execa } from 'execa'
import type { Folder } from './folder.ts'

export const repository = path.resolve(import.meta.dirname, '../..')

/** Keeps a test away from the user's caches and from the network: git may only use local paths. */
export const cleanEnv = {
  GITHUB_ACTIONS: undefined,
  GITHUB_WORKSPACE: undefined,
  PROBLEM_SPECIFICATIONS: undefined,
  FORCE_COLOR: undefined,
  XDG_CACHE_HOME: path.join(os.tmpdir(), 'trackgen-test-cache'),
  GIT_ALLOW_PROTOCOL: 'file',
}

export function executable(name: string) {
  return path.join(repository, 'scripts', `${name}.js`)
}

/**
 * Runs one of the four executables in a folder. A string is split at spaces:
 * `run(track, 'generate --all')`. The result is a promise, and also execa's subprocess.
 */
export function run(
  folder: Folder | string,
  command: string | string[],
  env: Record<string, string | undefined> = {},
) {
  const [name, ...args] = typeof command === 'string' ? command.split(' ') : command
  const cwd = typeof folder === 'string' ? folder : folder.root
  return execa(process.execPath, [executable(name), ...args], {
    cwd,
    env: { ...cleanEnv, ...env },
    stdin: 'ignore',
    reject: false,
  })
}

/** Runs a command with `--json`, and returns what it printed. */
export async function runJson(...[folder, command, env]: Parameters<typeof run>) {
  const words = typeof command === 'string' ? command.split(' ') : command
  return JSON.parse((await run(folder, [...words, '--json'], env)).stdout)
}
