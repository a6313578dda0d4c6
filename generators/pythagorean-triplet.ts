import type { Generator } from 'trackgen'

export default {
  imports: ['triplets'],
  unordered: 'deep',
  test: ({ input }, { code, check }) => [
    code`const found = triplets({ sum: ${input.n} }).map((triplet) => triplet.toArray())`,
    check(code`found`),
  ],
} satisfies Generator
