import type { Generator } from 'trackgen'

export default {
  names: { countWords: 'count' },
  as: { expected: 'map' },
  languages: { php: { names: {} } },
} satisfies Generator
