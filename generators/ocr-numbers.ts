import type { Generator } from 'trackgen'

export default { as: { rows: 'joinLines' } } satisfies Generator
