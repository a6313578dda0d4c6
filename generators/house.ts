import type { Generator } from 'trackgen'

// Upstream has a verse on each line; here each clause has one, with a blank between verses.
const clauses = (verses: string[]) =>
  verses.flatMap((verse) => ['', ...verse.split(/ (?=that (?!Jack|crowed))/)]).slice(1)

export default {
  as: { expected: clauses },
  call: 'verses(...input)',
  choose: ({ input }) => input.startVerse === input.endVerse && { call: 'verse(endVerse)' },
} satisfies Generator
