import type { Generator } from 'trackgen'

export default { as: { expected: 'bigint' }, error: { message: false } } satisfies Generator
