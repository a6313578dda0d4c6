// A formatter that a track's own CI runs, and that its target does not need.
import path from 'node:path'
import { tomlValue } from '../../support/edit/toml.ts'
import { exists } from '../../support/files/paths.ts'
import { findProgram } from '../../support/programs/find.ts'
import type { Target } from '../../engine/target.ts'

export interface TrackFormatter {
  command: readonly string[]
  /** Its line in `trackgen.toml`. */
  setting: string
  /** What to do if the settings lack that line. */
  advice: string
}

export function trackFormatter(
  root: string,
  { usualFormatter }: Target,
): TrackFormatter | undefined {
  if (!usualFormatter || !exists(path.join(root, usualFormatter.config))) return undefined
  const { command, config } = usualFormatter
  const setting = `formatter = [${command.map(tomlValue).join(', ')}]`
  const advice = `The track has ${config}. So that generated suites pass its check, install ${command[0]} and add ${setting} to trackgen.toml.`
  return { command, setting, advice }
}

export function isInstalled({ command }: TrackFormatter): boolean {
  return findProgram(command[0]!) !== undefined
}
