export function isLeap(year: number): boolean {
  throw new Error('Replace this line with your solution.')
}
