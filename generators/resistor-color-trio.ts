import type { Generator } from 'trackgen'

// In a variable, the colors would be mere strings to a solution that has a type for them.
export default {
  names: { label: 'decodedResistorValue' },
  as: { colors: 'inline', expected: ({ value, unit }) => `${value} ${unit}` },
} satisfies Generator
