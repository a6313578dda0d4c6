import type { Generator } from 'trackgen'

export default { names: { abbreviate: 'parse' } } satisfies Generator
