import type { Generator } from 'trackgen'

// In a variable, the colors would be mere strings to a solution that has a type for them.
export default { names: { value: 'decodedValue' }, as: { colors: 'inline' } } satisfies Generator
