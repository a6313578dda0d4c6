import type { Generator } from 'trackgen'

export default {
  test: ({ input }, { code, translate, fallback }) => {
    const predicate = translate(input.predicate, {
      starts_with: (text, start) => code`${text}.startsWith(${start})`,
      contains: (list, item) => code`${list}.includes(${item})`,
    })
    return fallback({ as: { predicate: () => predicate } })
  },
} satisfies Generator
