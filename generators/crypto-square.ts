import type { Generator } from 'trackgen'

export default { call: 'new Crypto(plaintext).$' } satisfies Generator
