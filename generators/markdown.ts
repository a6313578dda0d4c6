import type { Generator } from 'trackgen'

export default {} satisfies Generator
