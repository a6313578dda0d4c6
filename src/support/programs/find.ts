import fs from 'node:fs'
import path from 'node:path'

export interface SearchOptions {
  /** The folder that a relative path starts from. */
  cwd?: string
  /** The `node_modules/.bin` folders in and above this folder are searched before `PATH`. */
  localDir?: string
  env?: NodeJS.ProcessEnv
  platform?: NodeJS.Platform
}

const DEFAULT_EXTENSIONS = '.COM;.EXE;.BAT;.CMD'

/**
 * The file that a command would start, or `undefined` if it is not installed. Trying to start it
 * would not tell: Windows passes an unknown command to the shell, which just exits with code 1.
 */
export function findProgram(name: string, options: SearchOptions = {}): string | undefined {
  const { cwd = '.', localDir, env = process.env, platform = process.platform } = options
  const isWindows = platform === 'win32'
  // Windows ignores the case of a variable's name, and usually spells this one "Path".
  const variable = (key: string): string | undefined =>
    isWindows ? Object.entries(env).findLast(([own]) => own.toUpperCase() === key)?.[1] : env[key]
  const isPath = name.includes('/') || (isWindows && name.includes('\\'))
  const listed = isWindows
    ? (variable('PATH') ?? '').replaceAll('"', '').split(';').filter(Boolean)
    : (variable('PATH') ?? '/usr/bin:/bin').split(':')
  const folders = isPath ? [''] : [...(localDir ? packageFolders(localDir) : []), ...listed]
  const files = folders.map((folder) => path.resolve(cwd, folder, name))
  // A path is returned even if it is not executable, so that starting it reports the real cause.
  if (!isWindows) return files.find((file) => isFile(file, isPath ? 0 : fs.constants.X_OK))

  const extensions = (variable('PATHEXT') || DEFAULT_EXTENSIONS).toLowerCase().split(';')
  const completed = files.flatMap((file) => extensions.filter(Boolean).map((end) => file + end))
  // A file with no extension is probably a script for another system, so it is tried last.
  return [...completed, ...files].find((file) => isFile(file, 0))
}

function packageFolders(folder: string): string[] {
  const parent = path.dirname(folder)
  const above = parent === folder ? [] : packageFolders(parent)
  return [path.join(folder, 'node_modules', '.bin'), ...above]
}

function isFile(file: string, access: number): boolean {
  try {
    fs.accessSync(file, access)
  } catch {
    return false
  }
  try {
    return !fs.statSync(file).isDirectory()
  } catch {
    // A program from the Microsoft Store can be started, but `stat` fails on it.
    return true
  }
}
