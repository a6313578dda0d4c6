type Domino = [number, number]

function leads(from: number, to: number, rest: Domino[]): boolean {
  if (rest.length === 0) return from === to
  return rest.some(
    ([a, b], index) =>
      (a === from || b === from) &&
      leads(
        a + b - from,
        to,
        rest.filter((_, other) => other !== index),
      ),
  )
}

export const canChain = ([first, ...rest]: Domino[]) => !first || leads(first[1], first[0], rest)
