const COMPLETION_FLAG = '--get-yargs-completions'
const TAKES_SLUGS = ['generate', 'generate-spec', 'verify', 'adopt']

/**
 * Returns the track's slugs if the shell's completion script is calling and the last word can be a
 * slug. yargs completes everything else.
 */
export async function completeSlugs(args: readonly string[]): Promise<string[] | undefined> {
  if (args[0] !== COMPLETION_FLAG || args.at(-1)!.startsWith('-')) return undefined
  const before = args.slice(1, -1)
  const previous = before.at(-1) ?? ''
  // After an option that takes a path, let the shell complete file names.
  if (/^(?:-[tp]|--.*-dir|--report)$/.test(previous)) return []
  const isSlug =
    /^(?:-e|--exercise)$/.test(previous) || before.some((word) => TAKES_SLUGS.includes(word))
  if (!isSlug) return undefined

  const { openTrack, slugsOf } = await import('../track/track.ts')
  const trackDir = before.find((_, index) => /^(?:-t|--track-dir)$/.test(before[index - 1] ?? ''))
  try {
    return slugsOf(openTrack({ trackDir }))
  } catch {
    // An error message would appear in the middle of the user's command line.
    return []
  }
}

/**
 * Removes a partly typed command name, and lets the shell filter the full list. Otherwise yargs
 * would treat `generate` as complete and not offer `generate-spec`.
 */
export function withoutPartialCommand(args: readonly string[]): readonly string[] {
  return args[0] === COMPLETION_FLAG && args.length === 3 && /^\w/.test(args[2]!)
    ? args.with(2, '')
    : args
}
