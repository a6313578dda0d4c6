import type { Generator } from 'trackgen'

// Upstream has a verse on each line; here each clause has one, with a blank between verses.
const clauses = (verses: string[]) =>
  verses.flatMap((verse) => ['', ...verse.split(/ (?=that (?!Jack|crowed))/)]).slice(1)

export default {
  as: { expected: clauses },
  test: ({ input }, { fallback }) =>
    fallback({
      call: input.startVerse === input.endVerse ? 'verse(endVerse)' : 'verses(...input)',
    }),
} satisfies Generator
