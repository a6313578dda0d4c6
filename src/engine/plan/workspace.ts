import type { ModuleLoader } from '../../support/modules/loader.ts'
import type { Templates } from '../render/templates.ts'
import type { AnyRunner } from '../runner.ts'
import type { Target } from '../target.ts'
import type { Track } from '../../track/track.ts'

/** A track with its target, module loader and templates, which are loaded once for each command. */
export interface Workspace {
  track: Track
  target: Target
  /** The runner from the track's settings, or else the target's. */
  runner: AnyRunner | undefined
  loader: ModuleLoader
  templates: Templates
}
