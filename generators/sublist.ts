import type { Generator } from 'trackgen'

export default {
  names: { sublist: 'compare' },
  call: 'new List(...listOne).$(new List(...listTwo))',
} satisfies Generator
