// Adds options to the commands that trackgen suggests, so that they work from the current folder.
import path from 'node:path'
import { nearestTrack } from '../track/root.ts'
import type { GlobalOptions } from './command.ts'

export type Locations = Pick<GlobalOptions, 'trackDir' | 'probSpecsDir'>

const QUOTED = /(?<=")(?:trackgen|generate|generate-spec|add-practice-exercise) [^"\n]*(?=")/g

/** Adds the user's `--track-dir` and `--prob-specs-dir` to a command, where it needs them. */
export function addLocations(command: string, { trackDir, probSpecsDir }: Locations): string {
  const isHere = trackDir === undefined || path.resolve(trackDir) === nearestTrack(process.cwd())
  const options = [
    !isHere && !/ (?:-t|--track-dir) /.test(command) && `-t ${quoteForShell(trackDir)}`,
    probSpecsDir &&
      !/ (?:-p|--prob-specs-dir) /.test(command) &&
      `-p ${quoteForShell(probSpecsDir)}`,
  ]
  return [command, ...options].filter(Boolean).join(' ')
}

/** Applies `addLocations` to each quoted command in a text. */
export function addLocationsIn(text: string, locations: Locations): string {
  return text.replace(QUOTED, (command) => addLocations(command, locations))
}

function quoteForShell(word: string): string {
  return /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`
}
