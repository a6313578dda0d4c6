// Finds the marker that skips a test, as the settings spell it.
import { applyEdits } from '../../support/edit/text.ts'
import { unlessInvalid } from '../../support/problem.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { isCode, tokenize, type Token } from './tokenize.ts'

/** Gives a function that finds each run of tokens that spells the marker. A place in it stands for any word. */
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

/** A suite in which every test runs, with each line in its place. */
export function unskip(text: string, settings: ReaderSettings): string {
  const tokens = unlessInvalid(() => tokenize(text, settings).filter(isCode)) ?? []
  const { skip, unskipped = '', skip_rest: rest = '' } = settings
  // A marker of several words may open a region, whose end would be left over.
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
