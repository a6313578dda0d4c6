import { exists } from '../../support/files/paths.ts'
import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { settingsPath } from '../../track/settings.ts'
import { detectTarget } from './detect.ts'

/**
 * Checks the default target, which a track without `trackgen.toml` gets. Throws if the track looks
 * like another language, and warns if it only looks like another test framework.
 */
export function checkDefaultTarget({ track, target }: Workspace): Problem[] {
  const detected = exists(settingsPath(track.root)) ? undefined : detectTarget(track)
  if (!detected || detected.name === target.name) return []
  const message = `The track has no trackgen.toml, so its target is ${target.name}, but it looks like ${detected.name}.`
  const hint = 'Run "trackgen init" to set the target.'
  if (detected.language !== target.language) throw new TrackgenError(message, { hint })
  return [warning(message, { hint })]
}
