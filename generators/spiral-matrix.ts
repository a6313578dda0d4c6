import type { Generator } from 'trackgen'

export default { names: { spiralMatrix: 'ofSize' } } satisfies Generator
