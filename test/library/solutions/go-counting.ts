type Point = [x: number, y: number]

export class Board {
  readonly #rows: string[]

  constructor(rows: string[]) {
    this.#rows = rows
  }

  territory(x: number, y: number) {
    if (this.#rows[y]?.[x] === undefined) throw new Error('Invalid coordinate')
    const found = new Map<string, Point>()
    const stones = new Set<string>()
    const visit = (x: number, y: number) => {
      const cell = this.#rows[y]?.[x]
      if (cell === undefined || found.has(`${x},${y}`)) return
      if (cell !== ' ') return void stones.add(cell)
      found.set(`${x},${y}`, [x, y])
      for (const step of [-1, 1]) {
        visit(x + step, y)
        visit(x, y + step)
      }
    }
    visit(x, y)
    const isOwned = found.size > 0 && stones.size === 1
    const owner = !isOwned ? 'NONE' : stones.has('B') ? 'BLACK' : 'WHITE'
    return { owner, territory: [...found.values()] }
  }

  territories() {
    const points = this.#rows.flatMap((row, y) => [...row].map((_, x): Point => [x, y]))
    const of = (owner: string) =>
      points.filter(([x, y]) => this.#rows[y][x] === ' ' && this.territory(x, y).owner === owner)
    return { territoryBlack: of('BLACK'), territoryWhite: of('WHITE'), territoryNone: of('NONE') }
  }
}
