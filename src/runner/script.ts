// Helpers for tracks that run their suites with their own test script (`verify.script`).
import { tomlValue } from '../support/edit/toml.ts'
import { TrackgenError } from '../support/problem.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import { settingsPath } from '../track/settings.ts'
import { suggestScript } from '../track/suggest-script.ts'

export const PASSES_ON_STUB =
  "The track's test script also passes on the stub, so its result proves nothing."

export function usesScript({ track }: Workspace): boolean {
  return track.settings.verify.script !== undefined
}

/** Advice on setting `verify.script`, for a track that cannot run its suites yet. */
export function scriptAdvice(root: string): string {
  const lead = 'Under [verify] in trackgen.toml, set script to a command that checks one exercise'
  const found = suggestScript(root)
  return found
    ? `${lead}. This script may work, but read it first: script = ${tomlValue(found)}`
    : `${lead}, as in: script = ["bin/verify-exercises", "{slug}"]`
}

export function requireRunner({ track, runner }: Workspace): NonNullable<Workspace['runner']> {
  if (runner !== undefined) return runner
  throw new TrackgenError(
    'Cannot run any suite: verify.script is not set, and the target has no runner.',
    {
      file: settingsPath(track.root),
      hint: scriptAdvice(track.root),
    },
  )
}
