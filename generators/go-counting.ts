import type { Generator } from 'trackgen'

export default {
  call: 'new Board(board).$(x, y)',
  fields: true,
  unordered: true,
} satisfies Generator
