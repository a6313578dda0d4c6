import type { Generator } from 'trackgen'

export default { names: { rows: 'makeDiamond' }, as: { expected: 'endLines' } } satisfies Generator
