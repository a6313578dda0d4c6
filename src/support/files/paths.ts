import fs from 'node:fs'
import path from 'node:path'
import { codeOf, TrackgenError, type Place } from '../problem.ts'

const UNLINK = 'Replace the symbolic link with a real file or folder.'
/** A relative path with no empty part, no "." or "..", and no unusual character. */
const PLAIN_PATH = /^\.?[\w-][\w.-]*(?:\/\.?[\w-][\w.-]*)*$/

export function exists(file: string): boolean {
  return fs.existsSync(file)
}

export function isFolder(folder: string): boolean {
  return exists(folder) && fs.statSync(folder).isDirectory()
}

/** The sorted names in a folder, or an empty list if the folder does not exist. */
export function listFolder(folder: string): string[] {
  return isFolder(folder) ? fs.readdirSync(folder).sort() : []
}

/** A relative path with forward slashes, so that output is the same on every system. */
export function relativePath(from: string, to: string): string {
  return relativeTo(from, to).replaceAll(path.sep, '/')
}

/** `path.relative`, which is slow, with a shortcut for the usual case of a file below a folder. */
function relativeTo(folder: string, file: string): string {
  const rest = file.slice(folder.length + 1)
  const isBelow = path.isAbsolute(folder) && file.startsWith(folder + path.sep)
  return isBelow && PLAIN_PATH.test(rest) ? rest : path.relative(folder, file)
}

/** Whether `file` is `folder` or is below it. Symbolic links are not followed. */
export function isInside(folder: string, file: string): boolean {
  const relative = relativeTo(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** Throws if a path has a backslash, which explains why a Windows-style path matches no file. */
export function refuseBackslash(written: string, place: Place = {}): void {
  if (!written.includes('\\')) return
  throw new TrackgenError('The path has a backslash.', {
    ...place,
    detail: written,
    hint: 'Separate folders with forward slashes, on Windows too.',
  })
}

/** Throws if a path leads out of `root`, directly or by a symbolic link. It need not exist. */
export function refuseOutside(root: string, file: string): void {
  const real = realPath(file)
  if (isInside(root, real) || isInside(realPath(root), real)) return
  throw new TrackgenError(`This path leads out of the track, to ${real}.`, {
    file,
    hint: UNLINK,
  })
}

/** Resolves the symbolic links in a path, even if the file does not exist. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file)
  } catch (error) {
    if (codeOf(error) === 'ELOOP')
      throw new TrackgenError('This path has a symbolic link that leads to itself.', {
        file,
        hint: UNLINK,
      })
    const parent = path.dirname(file)
    if (parent === file || !['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) throw error
    const isDangling = codeOf(error) === 'ENOENT' && fs.lstatSync(file, { throwIfNoEntry: false })
    if (isDangling) return realPath(path.resolve(realPath(parent), fs.readlinkSync(file)))
    return path.join(realPath(parent), path.basename(file))
  }
}
