import type { Generator } from 'trackgen'

const square = ({ position }: { position: Record<string, number> }) => [
  position.row,
  position.column,
]

export default {
  call: 'new QueenAttack({ white: white_queen, black: black_queen }).$',
  as: { queen: square, white_queen: square, black_queen: square },
  error: { message: 'Queen must be placed on the board' },
  properties: {
    // Upstream's 0 only says that there is no error.
    create: {
      call: 'new QueenAttack({ white: queen }).white',
      expected: 'queen',
      ignore: ['expected'],
    },
  },
} satisfies Generator
