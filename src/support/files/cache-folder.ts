import os from 'node:os'
import path from 'node:path'

/** The operating system's folder for the user's caches. */
export function cacheBase(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA
  if (XDG_CACHE_HOME) return path.resolve(XDG_CACHE_HOME)
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache')
}
