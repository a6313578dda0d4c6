const PRICES = [0, 800, 1520, 2160, 2560, 3000]

export function total(basket: number[]) {
  let copies = [1, 2, 3, 4, 5].map((book) => basket.filter((other) => other === book).length)
  const sizes: number[] = []
  for (; copies.some((left) => left > 0); copies = copies.map((left) => left - 1))
    sizes.push(copies.filter((left) => left > 0).length)
  // Two sets of four cost 40 less than a set of five and a set of three.
  const swaps = Math.min(...[3, 5].map((size) => sizes.filter((other) => other === size).length))
  return sizes.reduce((sum, size) => sum + PRICES[size], 0) - 40 * swaps
}
