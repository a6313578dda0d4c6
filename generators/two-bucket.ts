import type { Generator } from 'trackgen'

export default {
  imports: ['TwoBucket'],
  // The brackets let the suite type-check against a solution that declares moves() private.
  helpers: `
    function measure(...setup: ConstructorParameters<typeof TwoBucket>): unknown {
      const puzzle = new TwoBucket(...setup)
      const moves = puzzle['moves']()
      return { moves, goalBucket: puzzle.goalBucket, otherBucket: puzzle.otherBucket }
    }`,
  error: { message: false },
  test: ({ input }, { code, args, check }) =>
    check(
      code`measure(${args([input.bucketOne, input.bucketTwo, input.goal, input.startBucket])})`,
    ),
} satisfies Generator
