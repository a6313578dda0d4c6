import type { Generator } from 'trackgen'

export default {
  error: { as: (message) => message.replace('positive integers', 'natural numbers') },
} satisfies Generator
