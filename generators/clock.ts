import type { Generator } from 'trackgen'

export default {
  call: {
    create: 'new Clock(hour, minute).toString()',
    add: 'new Clock(hour, minute).plus(value).toString()',
    subtract: 'new Clock(hour, minute).minus(value).toString()',
    equal: 'new Clock(...clock1).equals(new Clock(...clock2))',
  },
} satisfies Generator
