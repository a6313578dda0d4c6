import type { Generator } from 'trackgen'

type Point = { row: number; column: number }
type Places = Record<string, { start: Point; end: Point } | null>

const pair = ({ row, column }: Point) => [row, column]
const pairs = (places: Places) =>
  Object.fromEntries(
    Object.entries(places).map(([word, at]) => [
      word,
      at && { start: pair(at.start), end: pair(at.end) },
    ]),
  )

export default {
  names: { search: 'find' },
  call: 'new WordSearch(grid).$(wordsToSearchFor)',
  as: { expected: [pairs, 'optional'] },
} satisfies Generator
