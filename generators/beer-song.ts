import type { Generator } from 'trackgen'

export default {
  as: { expected: 'endLines' },
  choose: ({ input: { startBottles, takeDown } }) => ({
    call: takeDown === 1 ? 'verse(startBottles)' : 'sing(startBottles, endBottles)',
    values: { endBottles: startBottles - takeDown + 1 },
  }),
} satisfies Generator
