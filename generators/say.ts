import type { Generator } from 'trackgen'

export default {
  names: { say: 'sayInEnglish' },
  error: { message: { 'input out of range': 'Number must be between 0 and 999,999,999,999.' } },
} satisfies Generator
