export function compute(left: string, right: string): number {
  throw new Error('Replace this line with your solution.')
}
