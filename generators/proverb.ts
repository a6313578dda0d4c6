import type { Generator } from 'trackgen'

export default {
  names: { recite: 'proverb' },
  call: '$(...strings)',
  as: { expected: 'joinLines' },
} satisfies Generator
