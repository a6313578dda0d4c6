import type { Generator } from 'trackgen'

export default {
  names: { degreeOfSeparation: 'degreesOfSeparation' },
  error: { when: [null], returns: -1 },
} satisfies Generator
