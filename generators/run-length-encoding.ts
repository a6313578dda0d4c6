import type { Generator } from 'trackgen'

export default { call: { consistency: 'decode(encode(string))' } } satisfies Generator
