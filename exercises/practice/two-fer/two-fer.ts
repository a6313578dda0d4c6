export function twoFer(name?: string): string {
  throw new Error('Replace this line with your solution.')
}
