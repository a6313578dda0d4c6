import type { Generator } from 'trackgen'

export default {
  call: ['game = new GameOfLife(matrix)', 'game.$()', 'game.state()'],
} satisfies Generator
