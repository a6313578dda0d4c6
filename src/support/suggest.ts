import { distance } from 'fastest-levenshtein'

/** The candidate that `word` is most likely a typo of, if any is near enough. */
export function findNearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let least = Math.min(3, Math.ceil(word.length / 3)) + 1
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase())
    if (edits < least) [best, least] = [candidate, edits]
  }
  return best
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = findNearest(word, candidates)
  return match === undefined ? undefined : `Did you mean "${match}"?`
}
