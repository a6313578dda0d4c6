import type { Generator } from 'trackgen'

export default {
  as: { expected: 'endLines' },
  test: ({ input }, { fallback }) =>
    fallback({
      call: input.startVerse === input.endVerse ? 'verse(endVerse)' : 'verses(...input)',
    }),
} satisfies Generator
