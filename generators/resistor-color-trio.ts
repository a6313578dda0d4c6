import type { Generator } from 'trackgen'

export default {
  names: { label: 'decodedResistorValue' },
  as: { expected: ({ value, unit }) => `${value} ${unit}` },
} satisfies Generator
