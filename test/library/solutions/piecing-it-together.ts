const MAX_SIDE = 300

function puzzleOf(rows: number, columns: number) {
  const pieces = rows * columns
  const inside = Math.max(0, rows - 2) * Math.max(0, columns - 2)
  const format = rows === columns ? 'square' : rows > columns ? 'portrait' : 'landscape'
  return {
    pieces,
    border: pieces - inside,
    inside,
    rows,
    columns,
    aspectRatio: columns / rows,
    format,
  }
}

type Puzzle = ReturnType<typeof puzzleOf>

export function jigsawData(known: Partial<Puzzle>) {
  const keys = Object.keys(known) as (keyof Puzzle)[]
  const sides = Array.from({ length: MAX_SIDE }, (_, index) => index + 1)
  const fitting = sides.flatMap((rows) =>
    sides
      .map((columns) => puzzleOf(rows, columns))
      .filter((puzzle) => keys.every((key) => puzzle[key] === known[key])),
  )
  if (fitting.length === 1) return fitting[0]
  throw new Error(fitting.length === 0 ? 'Contradictory data' : 'Insufficient data')
}
