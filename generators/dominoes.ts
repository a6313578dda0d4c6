import type { Generator } from 'trackgen'

export default { as: { dominoes: ['tuples', 'inline'] } } satisfies Generator
