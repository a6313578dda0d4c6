export class Anagram {
  constructor(word: string) {
    throw new Error('Replace this line with your solution.')
  }

  matches(...candidates: string[]): string[] {
    throw new Error('Replace this line with your solution.')
  }
}
