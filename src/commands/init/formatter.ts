// Finds a formatter that the track has configured, but that its target does not use by default.
import path from 'node:path'
import { tomlValue } from '../../support/edit/toml.ts'
import { exists } from '../../support/files/paths.ts'
import type { Target } from '../../engine/target.ts'

export interface TrackFormatter {
  command: readonly string[]
  /** The line that selects the formatter in `trackgen.toml`. */
  setting: string
  /** What to do if that line is missing. */
  advice: string
}

export function trackFormatter(
  root: string,
  { usualFormatter }: Target,
): TrackFormatter | undefined {
  if (!usualFormatter || !exists(path.join(root, usualFormatter.config))) return undefined
  const { command, config } = usualFormatter
  const setting = `formatter = ${tomlValue(command)}`
  const advice = `The track has ${config}. So that generated suites pass its check, install ${command[0]} and add ${setting} to trackgen.toml.`
  return { command, setting, advice }
}
