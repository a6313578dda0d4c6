import type { Generator } from 'trackgen'

export default {
  names: { sublist: 'compare' },
  call: 'new List(...listOne).$(new List(...listTwo))',
  languages: {
    java: { call: 'classify(listOne, listTwo)', as: { expected: 'symbol' } },
  },
} satisfies Generator
