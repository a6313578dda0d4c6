import type { Generator } from 'trackgen'

export default { as: { trinary: 'string' } } satisfies Generator
