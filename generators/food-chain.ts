import type { Generator } from 'trackgen'

export default {
  as: { expected: 'endLines' },
  call: 'verses(...input)',
  choose: ({ input }) => input.startVerse === input.endVerse && { call: 'verse(endVerse)' },
} satisfies Generator
