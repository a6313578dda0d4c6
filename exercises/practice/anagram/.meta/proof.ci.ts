const letters = (word: string): string => [...word].sort().join('')

export class Anagram {
  readonly #word: string

  constructor(word: string) {
    this.#word = word.toLowerCase()
  }

  matches(...candidates: string[]): string[] {
    return candidates.filter((candidate) => {
      const other = candidate.toLowerCase()
      return other !== this.#word && letters(other) === letters(this.#word)
    })
  }
}
