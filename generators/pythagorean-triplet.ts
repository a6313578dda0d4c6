import type { Generator } from 'trackgen'

export default {
  unordered: 'deep',
  languages: {
    javascript: {
      call: ['found = @map(triplets({ sum: n }), (triplet) => triplet.toArray())', 'found'],
    },
  },
} satisfies Generator
