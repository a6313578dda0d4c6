import { formatAll } from '../format/format.ts'
import type { OnDone, Rejection } from '../format/source.ts'
import { findRegions, hasMarker, isInPlace, newRegions, splice } from '../markers.ts'
import type { Target } from '../target.ts'
import type { Draft } from './draft.ts'
import type { Workspace } from './workspace.ts'

/** The text of each region of a suite, or why the formatter refuses it. */
export type FormattedRegions = { texts: string[] } | { rejection: Rejection }

/**
 * What the formatter is given. The generated text is no whole file where a target has a frame, or
 * where the markers hold only tests, so it then comes with what stands around it.
 */
export function sourceOf(target: Target, { regions, texts }: Draft): string {
  if (isInPlace(regions)) return splice(regions, texts)
  if (!target.frame) return texts[0]!
  const { all, below } = newRegions(target, '', '')
  const region = { ...all[0]!, opening: `${target.comment} --- generated below\n` }
  return splice({ all: [region], below }, [`${texts[0]!.trimEnd()}\n`])
}

/** Formats what goes between the markers. What is hand-written keeps its bytes. */
export async function formatDrafts(
  { track, target }: Workspace,
  drafts: readonly Draft[],
  onDone?: OnDone,
): Promise<FormattedRegions[]> {
  const { comment } = target
  const wanted = drafts.filter(({ request }) => request.module.layout?.format !== false)
  const sources = wanted.map((draft) => ({
    path: draft.request.files.test[0],
    text: sourceOf(target, draft),
  }))
  const results = await formatAll(track, target, sources, (index) =>
    onDone?.(drafts.indexOf(wanted[index]!)),
  )
  return drafts.map((draft): FormattedRegions => {
    const { request, regions, texts } = draft
    const result = results[wanted.indexOf(draft)]
    const isFramed = isInPlace(regions) || target.frame !== undefined
    // Code with a marker of its own cannot be cut out again. The caller refuses it.
    if (!result || (isFramed && hasMarker(texts.join(''), comment))) return { texts }
    if ('rejection' in result) return result
    if (!isFramed) return { texts: [result.text] }
    const file = { path: request.files.test[0], text: result.text, encoding: 'utf-8' } as const
    const { all = [] } = findRegions(file, comment) ?? {}
    return { texts: all.map(({ generated }) => generated.replaceAll('\r\n', '\n')) }
  })
}
