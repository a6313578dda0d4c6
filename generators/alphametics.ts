import type { Generator } from 'trackgen'

export default { as: { expected: 'optional' } } satisfies Generator
