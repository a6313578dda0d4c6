import type { Generator } from 'trackgen'

export default { as: { expected: 'endLines' } } satisfies Generator
