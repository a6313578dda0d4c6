import type { Generator } from 'trackgen'

const after = (first: string, result: string) => [
  'highScores = new HighScores(scores)',
  `highScores.${first}()`,
  `highScores.${result}`,
]

export default {
  call: 'new HighScores(scores).$()',
  properties: {
    scores: { call: 'new HighScores(scores).$' },
    latestAfterTopThree: { call: after('personalTopThree', 'latest()') },
    scoresAfterTopThree: { call: after('personalTopThree', 'scores') },
    latestAfterBest: { call: after('personalBest', 'latest()') },
    scoresAfterBest: { call: after('personalBest', 'scores') },
  },
} satisfies Generator
