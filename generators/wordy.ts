import type { Generator } from 'trackgen'

export default { error: { as: 'capitalize' } } satisfies Generator
