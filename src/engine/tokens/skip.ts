// Finds and removes skip markers, as the `[language]` settings define them.
import { applyEdits } from '../../support/edit/text.ts'
import { unlessInvalid } from '../../support/problem.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { isCode, tokenize, type Token } from './tokenize.ts'

/**
 * Returns a function that finds each sequence of tokens that matches the marker. A placeholder in
 * the marker matches any token of its kind.
 */
export function createMarkerFinder(
  marker: string | undefined,
  settings: ReaderSettings,
): (tokens: readonly Token[]) => Token[][] {
  const wanted = tokenize(marker ?? '', settings, true).filter(isCode)
  const fits = ({ text, kind }: Token, found: Token | undefined): boolean =>
    text === found?.text || (text.includes('{{') && kind === found?.kind)
  return (tokens) => {
    const runs: Token[][] = []
    for (let at = 0; wanted.length > 0 && at < tokens.length; at++) {
      if (!wanted.every((token, index) => fits(token, tokens[at + index]))) continue
      runs.push(tokens.slice(at, at + wanted.length))
      at += wanted.length - 1
    }
    return runs
  }
}

/** Removes the skip markers from a suite, without changing its line numbers. */
export function unskip(text: string, settings: ReaderSettings): string {
  const tokens = unlessInvalid(() => tokenize(text, settings).filter(isCode)) ?? []
  const { skip, unskipped = '', skip_rest: rest = '' } = settings
  // A `skip_rest` of several words may open a block whose end would be left behind, so it is not
  // removed.
  const markers = [[skip, unskipped], ...(/^\S+$/.test(rest) ? [[rest, '']] : [])] as const
  const edits = markers.flatMap(([marker, replacement = '']) =>
    createMarkerFinder(
      marker,
      settings,
    )(tokens).map((run) => {
      const [start, end] = [run[0]!.start, run.at(-1)!.end]
      const breaks = text.slice(start, end).replace(/[^\n]/g, '')
      return { start, end, text: replacement + breaks }
    }),
  )
  return applyEdits(text, edits)
}
