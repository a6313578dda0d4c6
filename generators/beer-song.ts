import type { Generator } from 'trackgen'

export default {
  as: { expected: 'endLines' },
  test: ({ input: { startBottles: first, takeDown } }, { call, check }) =>
    check(
      call(takeDown === 1 ? 'verse(first)' : 'sing(first, last)', {
        first,
        last: first - takeDown + 1,
      }),
    ),
} satisfies Generator
