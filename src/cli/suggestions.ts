// A command that trackgen suggests must work as printed, from where the user stands.
import path from 'node:path'
import { nearestTrack } from '../track/root.ts'
import type { GlobalOptions } from './command.ts'

export type Locations = Pick<GlobalOptions, 'trackDir' | 'probSpecsDir'>

const QUOTED = /(?<=")(?:trackgen|generate|generate-spec|add-practice-exercise) [^"\n]*(?=")/g

/** The command, with the options by which the user has said where the track and upstream are. */
export function located(command: string, { trackDir, probSpecsDir }: Locations): string {
  const isHere = trackDir === undefined || path.resolve(trackDir) === nearestTrack(process.cwd())
  const options = [
    !isHere && !/ (?:-t|--track-dir) /.test(command) && `-t ${forShell(trackDir)}`,
    probSpecsDir && !/ (?:-p|--prob-specs-dir) /.test(command) && `-p ${forShell(probSpecsDir)}`,
  ]
  return [command, ...options].filter(Boolean).join(' ')
}

/** As `located`, for each command that stands in quotes in a sentence. */
export function locatedIn(text: string, locations: Locations): string {
  return text.replace(QUOTED, (command) => located(command, locations))
}

function forShell(word: string): string {
  return /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`
}
