import type { Generator } from 'trackgen'

export default {
  call: ['game = new Bowling()', 'for (pins of previousRolls) game.roll(pins)', 'game.$(roll)'],
} satisfies Generator
