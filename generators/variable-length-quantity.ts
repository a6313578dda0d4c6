import type { Generator } from 'trackgen'

export default {
  as: { integers: 'hex', expected: 'hex' },
  error: { as: 'capitalize' },
} satisfies Generator
