import type { Generator } from 'trackgen'

export default { call: 'new Board(board).$()' } satisfies Generator
