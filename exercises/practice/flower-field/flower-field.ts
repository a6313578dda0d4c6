export function annotate(garden: string[]): string[] {
  throw new Error('Replace this line with your solution.')
}
