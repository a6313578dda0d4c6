import type { Generator } from 'trackgen'

export default {
  call: '$(list, @code(predicate))',
  words: {
    starts_with: '(text, start) => @startsWith(text, start)',
    contains: '(items, item) => @contains(items, item)',
  },
  languages: {
    // Linters refuse a parameter that is never used.
    javascript: {
      choose: ({ input }) => ({
        values: { predicate: input.predicate.replace(/\(x\)(?= -> (?:true|false)$)/, '()') },
      }),
    },
    rust: { types: { list: 'Vec<T>', predicate: 'impl Fn(&T) -> bool', expected: 'Vec<T>' } },
    java: { types: { list: 'List<T>', predicate: 'Predicate<T>', expected: 'List<T>' } },
  },
} satisfies Generator
