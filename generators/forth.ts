import type { Generator } from 'trackgen'

export default {
  call: {
    evaluateBoth: [
      'first = evaluate(instructionsFirst)',
      'second = evaluate(instructionsSecond)',
      '[first, second]',
    ],
  },
} satisfies Generator
