import type { Generator } from 'trackgen'

export default {
  test: ({ input }, { code, translate, fallback }) => {
    const accumulator = translate(input.accumulator, {
      upcase: (text) => code`${text}.toUpperCase()`,
      reverse: (text) => code`[...${text}].reverse().join('')`,
      accumulate: (list, change) => code`accumulate(${list}, ${change})`,
    })
    return fallback({ as: { accumulator: () => accumulator } })
  },
} satisfies Generator
