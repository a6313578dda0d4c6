import type { ModuleLoader } from '../../support/modules/loader.ts'
import type { Templates } from '../render/templates.ts'
import type { AnyRunner } from '../runner.ts'
import type { Target } from '../target.ts'
import type { Track } from '../../track/track.ts'

/** A track with its target, modules and templates, as they are for the length of one command. */
export interface Workspace {
  track: Track
  target: Target
  /** The track's own, else the target's. */
  runner: AnyRunner | undefined
  loader: ModuleLoader
  templates: Templates
}
