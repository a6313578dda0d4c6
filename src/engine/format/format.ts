import type { Target } from '../target.ts'
import type { Formatter } from '../../track/settings.ts'
import type { Track } from '../../track/track.ts'
import type { Formatted, OnDone, FormatInput } from './source.ts'

/** Formats a batch with the track's formatter. Each source fails or succeeds on its own. */
export async function formatAll(
  track: Track,
  target: Target,
  sources: readonly FormatInput[],
  onDone?: OnDone,
): Promise<Formatted[]> {
  const formatter = formatterOf(track, target)
  if (formatter === 'none' || sources.length === 0) return sources.map(({ text }) => ({ text }))
  if (formatter === 'prettier') {
    const { formatWithPrettier } = await import('./prettier.ts')
    return formatWithPrettier(track.root, sources, onDone, track.settings.prettier ?? 'bundled')
  }
  if (formatter === 'oxfmt')
    return (await import('./oxfmt.ts')).formatWithOxfmt(track.root, sources, onDone)
  return (await import('./command.ts')).formatWithCommand(
    { root: track.root, command: formatter, install: target.install },
    sources,
  )
}

/**
 * Formats a file that is written only once. No earlier output has to stay the same, so this uses
 * the track's installed prettier by default.
 */
export async function formatNewFile(
  track: Track,
  target: Target,
  source: FormatInput,
): Promise<Formatted> {
  const settings = { prettier: 'track' as const, ...track.settings }
  return (await formatAll({ ...track, settings }, target, [source]))[0]!
}

/** The formatter from the track's settings, or else the target's default. */
export function formatterOf(track: Track, target: Target): Formatter {
  return track.settings.formatter ?? target.formatter ?? 'none'
}
