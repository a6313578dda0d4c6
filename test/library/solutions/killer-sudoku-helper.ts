type Cage = { sum: number; size: number; exclude: number[] }

export function combinations({ sum, size, exclude }: Cage, above = 0): number[][] {
  if (size === 0) return sum === 0 ? [[]] : []
  return [1, 2, 3, 4, 5, 6, 7, 8, 9]
    .filter((digit) => digit > above && !exclude.includes(digit))
    .flatMap((digit) =>
      combinations({ sum: sum - digit, size: size - 1, exclude }, digit).map((rest) => [
        digit,
        ...rest,
      ]),
    )
}
