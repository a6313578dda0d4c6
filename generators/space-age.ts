import type { Generator } from 'trackgen'

export default { as: { planet: 'lower' }, tolerance: 0.005 } satisfies Generator
