import type { Generator } from 'trackgen'

export default { as: { message: 'hex', expected: 'hex' } } satisfies Generator
