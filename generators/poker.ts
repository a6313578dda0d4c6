import type { Generator } from 'trackgen'

export default { unordered: true } satisfies Generator
