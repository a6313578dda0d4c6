import type { Generator } from 'trackgen'

export default {
  call: 'new Series(series).$(sliceLength)',
  as: { expected: 'digits' },
} satisfies Generator
