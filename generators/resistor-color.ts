import type { Generator } from 'trackgen'

export default { call: { colors: 'COLORS' } } satisfies Generator
