import { distance } from 'fastest-levenshtein'
import { snake } from '../../../support/words.ts'

/** How alike two names are, from 0 to 1, whatever their styles. */
export function likeness(first: string, second: string): number {
  const [a, b] = [snake(first).split('_'), snake(second).split('_')] as const
  const [x, y] = [a.join(''), b.join('')]
  if (x === y) return 1
  const shared = a.filter((word) =>
    b.some((other) => other.startsWith(word) || word.startsWith(other)),
  ).length
  const byWords = (0.9 * Math.min(shared, b.length) * 2) / (a.length + b.length)
  const byLetters = 0.9 * (1 - distance(x, y) / Math.max(x.length, y.length))
  return Math.max(byWords, byLetters, x.includes(y) || y.includes(x) ? 0.6 : 0)
}

/** The ways to give each of `wanted` its own name out of `offered`, the likeliest first. */
export function assignments(
  wanted: readonly string[],
  offered: readonly string[],
  most: number,
): string[][] {
  let partial = [{ names: [] as string[], score: 0 }]
  for (const want of wanted) {
    partial = partial
      .flatMap(({ names, score }) =>
        offered
          .filter((name) => !names.includes(name))
          .map((name) => ({ names: [...names, name], score: score + likeness(want, name) })),
      )
      .sort((a, b) => b.score - a.score)
      .slice(0, 20)
  }
  return partial.slice(0, most).map(({ names }) => names)
}
