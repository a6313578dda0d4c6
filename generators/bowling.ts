import type { Generator } from 'trackgen'

export default {
  imports: ['Bowling'],
  helpers: `
    function gameAfter(rolls: number[]): Bowling {
      const game = new Bowling()
      for (const pins of rolls) game.roll(pins)
      return game
    }`,
  test: ({ input }, { code, call, check }) => [
    code`const game = gameAfter(${input.previousRolls})`,
    check(call('game.$(pins)', { game: code`game`, pins: input.roll })),
  ],
} satisfies Generator
