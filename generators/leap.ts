import type { Generator } from 'trackgen'

export default { names: { leapYear: 'isLeap' } } satisfies Generator
