import type { Generator } from 'trackgen'

export default {
  call: 'generate({ minFactor: min, maxFactor: max }).$',
  fields: true,
  unordered: 'deep',
} satisfies Generator
