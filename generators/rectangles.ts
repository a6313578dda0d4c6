import type { Generator } from 'trackgen'

export default { names: { rectangles: 'count' }, as: { strings: 'grid' } } satisfies Generator
