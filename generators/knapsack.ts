import type { Generator } from 'trackgen'

export default { call: '$(input)' } satisfies Generator
