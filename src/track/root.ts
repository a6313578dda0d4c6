import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { exists, isFolder } from '../support/files/paths.ts'
import { readText } from '../support/files/text.ts'
import { settingsPath } from './settings.ts'

/**
 * The track at `trackDir` if that is given, else the nearest track at or above the current folder.
 */
export function findTrackRoot(trackDir?: string): string {
  const root = trackDir === undefined ? nearestTrack(process.cwd()) : path.resolve(trackDir)
  if (root !== undefined && isTrack(root)) return root
  const where = root === undefined ? `at or above ${process.cwd()}` : `in ${root}`
  throw new TrackgenError(`There is no track ${where}.`, {
    hint: 'Give its folder with --track-dir, or create a track with "trackgen init".',
  })
}

export function nearestTrack(folder: string): string | undefined {
  if (isTrack(folder)) return folder
  const parent = path.dirname(folder)
  return parent === folder ? undefined : nearestTrack(parent)
}

export function isTrack(folder: string): boolean {
  if (exists(settingsPath(folder)) || isFolder(path.join(folder, 'exercises', 'practice')))
    return true
  // Exercises, concepts and approaches have a config.json too.
  const config = path.join(folder, 'config.json')
  if (!exists(config)) return false
  return (
    isFolder(path.join(folder, 'exercises')) || /"exercises"\s*:/.test(readText(config)?.text ?? '')
  )
}
