import type { Generator } from 'trackgen'

export default { names: { countWords: 'count' }, as: { expected: 'map' } } satisfies Generator
