export function square(position: number): bigint {
  if (position < 1 || position > 64) {
    throw new RangeError('There is no such square.')
  }
  return 1n << BigInt(position - 1)
}

export function total(): bigint {
  return (1n << 64n) - 1n
}
