import type { Generator, Vocabulary } from 'trackgen'

export default {
  call: ['cipher = new SimpleCipher(key)', 'cipher.$(plaintext)'],
  properties: { decode: { call: ['cipher = new SimpleCipher(key)', 'cipher.$(ciphertext)'] } },
  test({ property, input, expected }, { code, call, translate, fallback }) {
    if (property === 'key')
      return code`expect(${call('new SimpleCipher(key).$')}).toMatch(new RegExp(${expected.match}))`
    const words: Vocabulary = {
      'cipher.encode': code`cipher.encode(${input.plaintext})`,
      'cipher.key.substring': (start, end) => code`cipher.key.substring(${start}, ${end})`,
      'plaintext.length': input.plaintext?.length,
      'expected.length': expected.length,
    }
    // The cipher takes only letters, so any other text is pseudo-code.
    const meaning = (text: string) => (/^[a-z]*$/.test(text) ? text : translate(text, words))
    return fallback({ as: { ciphertext: meaning, expected: meaning } })
  },
} satisfies Generator
