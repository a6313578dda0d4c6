import type { Generator } from 'trackgen'

export default { names: { factors: 'calculatePrimeFactors' } } satisfies Generator
