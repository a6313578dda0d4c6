import type { Generator } from 'trackgen'

export default {
  names: { distance: 'compute' },
  error: { message: 'DNA strands must be of equal length.' },
} satisfies Generator
