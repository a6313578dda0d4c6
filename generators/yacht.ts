import type { Generator } from 'trackgen'

export default {
  call: '$(dice, Category.[category])',
  as: { category: 'constant' },
} satisfies Generator
