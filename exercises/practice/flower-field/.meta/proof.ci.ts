export function annotate(garden: string[]): string[] {
  const around = (row: number, column: number): number =>
    garden
      .slice(Math.max(row - 1, 0), row + 2)
      .flatMap((line) => [...line.slice(Math.max(column - 1, 0), column + 2)])
      .filter((square) => square === '*').length

  return garden.map((line, row) =>
    line.replace(/ /g, (_, column: number) =>
      String(around(row, column) || ' '),
    ),
  )
}
