import type { Generator } from 'trackgen'

export default { call: 'new Garden(diagram).$(student)' } satisfies Generator
