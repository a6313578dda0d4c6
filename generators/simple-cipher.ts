import type { Generator } from 'trackgen'

const start = 'cipher = new SimpleCipher(key)'

// The cipher takes only letters, so any other text is pseudo-code.
const read = (name: string, text = '') => (/^[a-z]*$/.test(text) ? name : `@code(${name})`)

export default {
  words: {
    'cipher.encode': 'cipher.encode(plaintext)',
    'cipher.key.substring': '(start, end) => @prefix(cipher.key, end)',
    'plaintext.length': 'plaintextLength',
    'expected.length': 'expectedLength',
  },
  choose({ property, input, expected }) {
    if (property === 'key') return { call: [start, 'assert @matches(cipher.key, expected.match)'] }
    const text = property === 'decode' ? read('ciphertext', input.ciphertext) : 'plaintext'
    return {
      call: [start, `cipher.$(${text})`],
      expected: read('expected', expected),
      values: { plaintextLength: input.plaintext?.length, expectedLength: expected.length },
    }
  },
  languages: {
    // The standard library has no regular expressions.
    rust: {
      test: ({ property, expected }, { code, call, pick }) =>
        property === 'key'
          ? [
              code`let key = ${call('new SimpleCipher(key).key')};`,
              pick(
                {
                  '^[a-z]+$': code`assert!(!key.is_empty() && key.chars().all(|c| c.is_ascii_lowercase()));`,
                },
                expected.match,
              ),
            ]
          : undefined,
    },
  },
} satisfies Generator
