import type { Generator } from 'trackgen'

export default { expected: 'expected.sequence' } satisfies Generator
