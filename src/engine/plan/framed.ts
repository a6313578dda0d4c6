import type { Track } from '../../track/track.ts'
import { formatAll } from '../format/format.ts'
import type { Formatted, OnDone, Source } from '../format/source.ts'
import { findRegions, hasMarker, newRegions, splice } from '../markers.ts'
import type { Target } from '../target.ts'

/**
 * Formats what goes between the markers. Where a target has a frame, that is no whole file, so
 * the formatter gets it inside the frame. It never sees what a maintainer wrote by hand.
 */
export async function formatGenerated(
  track: Track,
  target: Target,
  sources: readonly Source[],
  onDone?: OnDone,
): Promise<Formatted[]> {
  if (!target.frame) return formatAll(track, target, sources, onDone)
  const { comment } = target
  const frame = { ...newRegions(target, '', ''), opening: `${comment} --- generated below\n` }
  const linesAbove = frame.above.split('\n').length
  const framed = sources.map(({ path, text }) => ({
    path,
    text: splice(frame, `${text.trimEnd()}\n`),
  }))

  const results = await formatAll(track, target, framed, onDone)
  return results.map((result, index): Formatted => {
    const { path, text } = sources[index]!
    // Code with a marker of its own cannot be cut out again. The caller refuses it.
    if (hasMarker(text, comment)) return { text }
    if ('rejection' in result) {
      const { line } = result.rejection
      return { rejection: { ...result.rejection, line: line && Math.max(line - linesAbove, 1) } }
    }
    const regions = findRegions({ path, text: result.text, encoding: 'utf-8' }, comment)
    return { text: regions?.generated ?? '' }
  })
}
