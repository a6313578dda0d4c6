import type { Generator } from 'trackgen'

export default {
  languages: {
    javascript: {
      helpers: '// Your function may return the counts, or a promise of them.',
      test: ({ input }, { code, call, check }) => [
        code`const texts: string[] = ${input.texts}`,
        check(code`await ${call('$(texts)', { texts: code`texts` })}`),
      ],
    },
  },
} satisfies Generator
