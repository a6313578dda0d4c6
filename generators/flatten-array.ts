import type { Generator } from 'trackgen'

export default { as: { array: 'optional' } } satisfies Generator
