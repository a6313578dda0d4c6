export function guess(word: string, guesses: string[]) {
  const seen = new Set<string>()
  const masked = () => word.replace(/./g, (letter) => (seen.has(letter) ? letter : '_'))
  let remaining = 9
  for (const letter of guesses) {
    if (remaining < 0) throw new Error('cannot guess after the game is lost')
    if (masked() === word) throw new Error('cannot guess after the game is won')
    if (seen.has(letter) || !word.includes(letter)) remaining--
    seen.add(letter)
  }
  const state = remaining < 0 ? 'Lose' : masked() === word ? 'Win' : 'Ongoing'
  return { state, maskedWord: masked(), remainingFailures: Math.max(0, remaining) }
}
