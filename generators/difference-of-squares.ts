import type { Generator } from 'trackgen'

export default {
  names: { differenceOfSquares: 'difference' },
  call: 'new Squares(number).$',
} satisfies Generator
