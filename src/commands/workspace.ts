import type { Workspace } from '../engine/plan/workspace.ts'
import { Templates } from '../engine/render/templates.ts'
import { DEFAULT_TARGET, loadTarget, resolveRunner } from '../languages/registry.ts'
import { ModuleLoader } from '../support/modules/loader.ts'
import type { Track } from '../track/track.ts'

export function openWorkspace(track: Track, loader = new ModuleLoader()): Workspace {
  const { style } = track.settings
  const given = loadTarget(track.root, track.settings.target ?? DEFAULT_TARGET, loader)
  const target = style === undefined ? given : { ...given, syntax: { ...given.syntax, style } }
  const runner =
    track.settings.verify.script ?? resolveRunner(track.settings.runner ?? target.runner)
  return {
    track,
    target,
    runner,
    loader,
    templates: new Templates(track.root, target.templateData),
  }
}
