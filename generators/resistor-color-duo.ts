import type { Generator } from 'trackgen'

export default { names: { value: 'decodedValue' } } satisfies Generator
