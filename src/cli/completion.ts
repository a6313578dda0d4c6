const ASKING = '--get-yargs-completions'
const TAKES_SLUGS = ['generate', 'generate-spec', 'verify', 'adopt']

/**
 * The track's slugs, if the completion script is asking and one may stand at the line's end.
 * yargs completes everything else.
 */
export async function completeSlugs(args: readonly string[]): Promise<string[] | undefined> {
  if (args[0] !== ASKING || args.at(-1)!.startsWith('-')) return undefined
  const before = args.slice(1, -1)
  const previous = before.at(-1) ?? ''
  // After an option that takes a path, the shell falls back on file names.
  if (/^(?:-[tp]|--.*-dir|--report)$/.test(previous)) return []
  const isSlug =
    /^(?:-e|--exercise)$/.test(previous) || before.some((word) => TAKES_SLUGS.includes(word))
  if (!isSlug) return undefined

  const { openTrack, slugsOf } = await import('../track/track.ts')
  const trackDir = before.find((_, index) => /^(?:-t|--track-dir)$/.test(before[index - 1] ?? ''))
  try {
    return slugsOf(openTrack({ trackDir }))
  } catch {
    // An error would land in the middle of the user's line.
    return []
  }
}

/** yargs would take `generate` as finished, and miss `generate-spec`. The shell does the filtering. */
export function withoutBegunCommand(args: readonly string[]): readonly string[] {
  return args[0] === ASKING && args.length === 3 && /^\w/.test(args[2]!) ? args.with(2, '') : args
}
