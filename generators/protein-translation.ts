import type { Generator } from 'trackgen'

export default { names: { proteins: 'translate' } } satisfies Generator
