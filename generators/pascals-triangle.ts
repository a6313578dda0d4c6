import type { Generator } from 'trackgen'

export default { call: 'new Triangle(count).$' } satisfies Generator
