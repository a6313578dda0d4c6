import { isInside, relativePath } from '../support/files/paths.ts'

/** A path as the user would type it: relative if it is inside the current folder. */
export function displayPath(file: string): string {
  return shorten(file, process.cwd())
}

export function shorten(file: string, folder: string): string {
  return isInside(folder, file) ? relativePath(folder, file) || '.' : file
}
