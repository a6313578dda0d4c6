import type { Generator } from 'trackgen'

export default { names: { response: 'hey' } } satisfies Generator
