import type { Generator } from 'trackgen'

export default { names: { roman: 'toRoman' } } satisfies Generator
