type Key = { a: number; b: number }
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']

function alphabetOf({ a, b }: Key) {
  if (a % 2 === 0 || a % 13 === 0) throw new Error('a and m must be coprime.')
  return LETTERS.map((_, index) => LETTERS[(a * index + b) % 26])
}

function substitute(text: string, from: string[], to: string[]) {
  const kept = text.toLowerCase().replace(/[^a-z\d]/g, '')
  return kept.replace(/[a-z]/g, (letter) => to[from.indexOf(letter)])
}

export const encode = (phrase: string, key: Key) =>
  substitute(phrase, LETTERS, alphabetOf(key)).replace(/.{5}(?=.)/g, '$& ')
export const decode = (phrase: string, key: Key) => substitute(phrase, alphabetOf(key), LETTERS)
