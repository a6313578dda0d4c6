import type { Generator } from 'trackgen'

export default {
  call: '$(list, @code(accumulator))',
  words: {
    upcase: '(text) => @upper(text)',
    reverse: '(text) => @reverse(text)',
    accumulate: '(items, change) => $(items, change)',
  },
  languages: {
    rust: { types: { list: 'Vec<T>', accumulator: 'impl Fn(T) -> U', expected: 'Vec<U>' } },
  },
} satisfies Generator
