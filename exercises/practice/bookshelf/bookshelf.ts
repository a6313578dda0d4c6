export function shelve(
  books: readonly number[],
  width: number,
  gap = 0,
): number[][] {
  throw new Error('Replace this line with your solution.')
}
