import type { Generator } from 'trackgen'

export default {
  call: 'new Anagram(subject).matches(...candidates)',
  unordered: true,
  languages: {
    java: { call: 'new Anagram(subject).matches(candidates)' },
  },
} satisfies Generator
