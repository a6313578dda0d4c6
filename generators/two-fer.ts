import type { Generator } from 'trackgen'

export default { as: { name: 'optional' } } satisfies Generator
