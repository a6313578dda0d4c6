import { ModuleLoader } from '../modules/loader.ts'
import { Templates } from '../render/templates.ts'
import { loadTarget } from '../targets/load.ts'
import type { Target } from '../targets/target.ts'
import type { Track } from '../track/track.ts'

/** A track with its target, modules and templates, as they are for the length of one command. */
export interface Workspace {
  track: Track
  target: Target
  loader: ModuleLoader
  templates: Templates
}

export function openWorkspace(track: Track, loader = new ModuleLoader()): Workspace {
  const target = loadTarget(track.root, track.settings.target, loader)
  return { track, target, loader, templates: new Templates(track.root) }
}
