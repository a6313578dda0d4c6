import type { Generator } from 'trackgen'

export default {
  call: 'new Tournament().$(rows)',
  as: { rows: 'joinLines', expected: 'joinLines' },
} satisfies Generator
