import type { Generator } from 'trackgen'

export default {
  names: { prime: 'nth' },
  error: { message: { 'there is no zeroth prime': 'Prime is not possible' } },
} satisfies Generator
