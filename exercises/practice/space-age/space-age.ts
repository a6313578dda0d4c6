export function age(planet: string, seconds: number): number {
  throw new Error('Replace this line with your solution.')
}
