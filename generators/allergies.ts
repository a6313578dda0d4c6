import type { Generator } from 'trackgen'

export default { call: 'new Allergies(score).$(item)' } satisfies Generator
