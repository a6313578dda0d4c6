import type { Generator } from 'trackgen'

const start = 'puzzle = new TwoBucket(bucketOne, bucketTwo, goal, startBucket)'
const solved = (moves: string) => ({
  call: [
    start,
    `assert puzzle${moves}() == expected.moves`,
    'assert puzzle.goalBucket == expected.goalBucket',
    'assert puzzle.otherBucket == expected.otherBucket',
  ],
  error: { message: false as const, call: `${start.replace('puzzle = ', '')}${moves}()` },
})

export default {
  ...solved('.moves'),
  // The brackets let the suite type-check against a solution that declares moves() private.
  languages: { javascript: solved("['moves']") },
} satisfies Generator
