import type { Generator } from 'trackgen'

// Upstream has one verse on each line. Here each clause has a line, with a blank line between verses.
const clauses = (verses: string[]) =>
  verses.flatMap((verse) => ['', ...verse.split(/ (?=that (?!Jack|crowed))/)]).slice(1)

export default {
  as: { expected: clauses },
  call: 'verses(...input)',
  choose: ({ input }) => input.startVerse === input.endVerse && { call: 'verse(endVerse)' },
} satisfies Generator
