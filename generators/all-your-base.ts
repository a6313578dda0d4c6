import type { Generator } from 'trackgen'

export default {
  names: { rebase: 'convert' },
  call: '$(digits, inputBase, outputBase)',
  error: {
    message: {
      'input base must be >= 2': 'Wrong input base',
      'output base must be >= 2': 'Wrong output base',
      'all digits must satisfy 0 <= d < input base': 'Input has wrong format',
    },
  },
} satisfies Generator
