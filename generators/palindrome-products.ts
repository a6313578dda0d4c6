import type { Generator } from 'trackgen'

export default {
  call: 'generate({ minFactor: min, maxFactor: max }).$',
  fields: true,
  unordered: 'deep',
  languages: {
    rust: { call: '$(min, max)', fields: false },
    java: { call: '$(min, max)', fields: false },
  },
} satisfies Generator
