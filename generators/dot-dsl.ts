import type { Generator } from 'trackgen'

export default {
  as: { text: 'joinLines' },
  languages: {
    java: { types: { expected: 'Map<String, Map<String, Object>>' } },
  },
} satisfies Generator
