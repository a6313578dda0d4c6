import { formatAll } from '../format/format.ts'
import type { Formatted, OnDone } from '../format/source.ts'
import { hasMarker, newRegions, splice, type Regions } from '../markers.ts'
import type { Draft } from './draft.ts'
import { cutTests, inPlace } from './tests-only.ts'
import type { Workspace } from './workspace.ts'

/**
 * Formats what goes between the markers. That is no whole file where a target has a frame, or where
 * the markers hold only tests, so the formatter then gets it with what stands around it.
 */
export async function formatDrafts(
  { track, target }: Workspace,
  drafts: readonly Draft[],
  onDone?: OnDone,
): Promise<Formatted[]> {
  const { comment } = target
  const frame = target.frame && {
    ...newRegions(target, '', ''),
    opening: `${comment} --- generated below\n`,
  }
  const around = ({ request, regions }: Draft): Regions | undefined =>
    request.testsOnly ? regions : frame
  const sources = drafts.map((draft) => {
    const { request, regions, text } = draft
    const path = request.files.test[0]
    if (request.testsOnly) return { path, text: inPlace(regions, text) }
    return { path, text: frame ? splice(frame, `${text.trimEnd()}\n`) : text }
  })

  const results = await formatAll(track, target, sources, onDone)
  return results.map((result, index): Formatted => {
    const draft = drafts[index]!
    const regions = around(draft)
    if (!regions) return result
    // Code with a marker of its own cannot be cut out again. The caller refuses it.
    if (hasMarker(draft.text, comment)) return { text: draft.text }
    if (!('rejection' in result)) return cutTests(result.text, sources[index]!.path, comment)
    const { line } = result.rejection
    const linesAbove = regions.above.split('\n').length
    return { rejection: { ...result.rejection, line: line && Math.max(line - linesAbove, 1) } }
  })
}
