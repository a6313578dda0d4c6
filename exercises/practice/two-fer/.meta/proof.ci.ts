export function twoFer(name = 'you'): string {
  return `One for ${name}, one for me.`
}
