import { formatAll } from '../format/format.ts'
import type { OnDone, Rejection } from '../format/source.ts'
import { findRegions, hasMarker, isInPlace, newRegions, splice } from '../markers.ts'
import type { Target } from '../target.ts'
import type { Draft } from './draft.ts'
import type { Workspace } from './workspace.ts'

/** The text of each region of a suite, or the reason why the formatter rejected it. */
export type FormattedRegions = { texts: string[] } | { rejection: Rejection }

/**
 * The text that the formatter receives. If the target has a frame, or the markers contain only
 * tests, the generated text is not a valid file alone, so the text around it is included.
 */
export function formatterInputOf(target: Target, { regions, texts }: Draft): string {
  if (isInPlace(regions)) return splice(regions, texts)
  if (!target.frame) return texts[0]!
  const { all, below } = newRegions(target, '', '')
  const region = { ...all[0]!, opening: `${target.comment} --- generated below\n` }
  return splice({ all: [region], below }, [`${texts[0]!.trimEnd()}\n`])
}

/** Formats the generated regions. Hand-written text is never changed. */
export async function formatDrafts(
  { track, target }: Workspace,
  drafts: readonly Draft[],
  onDone?: OnDone,
): Promise<FormattedRegions[]> {
  const { comment } = target
  const wanted = drafts.filter(({ request }) => request.module.layout?.format !== false)
  const sources = wanted.map((draft) => ({
    path: draft.request.files.test[0],
    text: formatterInputOf(target, draft),
  }))
  const results = await formatAll(track, target, sources, (index) =>
    onDone?.(drafts.indexOf(wanted[index]!)),
  )
  return drafts.map((draft): FormattedRegions => {
    const { request, regions, texts } = draft
    const result = results[wanted.indexOf(draft)]
    const isFramed = isInPlace(regions) || target.frame !== undefined
    // Generated code that contains a marker cannot be extracted again. The caller reports that
    // error.
    if (!result || (isFramed && hasMarker(texts.join(''), comment))) return { texts }
    if ('rejection' in result) return result
    if (!isFramed) return { texts: [result.text] }
    const file = { path: request.files.test[0], text: result.text, encoding: 'utf-8' } as const
    const { all = [] } = findRegions(file, comment) ?? {}
    return { texts: all.map(({ generated }) => generated.replaceAll('\r\n', '\n')) }
  })
}
