import type { Generator } from 'trackgen'

export default {
  test: ({ input }, { fallback }) =>
    input.startVerse === input.endVerse
      ? fallback({ call: 'verse(startVerse)', as: { expected: 'endLines' } })
      : fallback({
          call: 'verses(...input)',
          as: { expected: [(lines) => [...lines, ''], 'endLines'] },
        }),
} satisfies Generator
