import type { Generator } from 'trackgen'

export default { as: { expected: 'joinLines' } } satisfies Generator
