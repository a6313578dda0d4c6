export function compute(strand: string, other: string): number {
  throw new Error('Replace this line with your solution.')
}
