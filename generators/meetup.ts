import type { Generator } from 'trackgen'

export default { as: { expected: 'localDate' } } satisfies Generator
