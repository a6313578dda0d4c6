import type { Generator } from 'trackgen'

export default { as: { text: 'joinLines' } } satisfies Generator
