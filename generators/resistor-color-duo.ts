import type { Generator } from 'trackgen'

// In a variable, the colors would have the type string, which a solution's own color type rejects.
export default { names: { value: 'decodedValue' }, as: { colors: 'inline' } } satisfies Generator
