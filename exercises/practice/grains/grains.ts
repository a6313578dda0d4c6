export function square(position: number): bigint {
  return 0n
}

export function total(): bigint {
  return 0n
}
