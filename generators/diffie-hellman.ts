import type { Generator, Vocabulary } from 'trackgen'

// In this API the caller chooses the private key, so these check what the class does with it.
const keyChecks = {
  '{"greaterThan":1,"lessThan":"p"}': `
    const p = 23
    const exchange = new DiffieHellman(p, 5)
    for (const key of [2, p - 1]) expect(() => exchange.getPublicKey(key)).not.toThrow()
    for (const key of [0, 1, p, p + 1]) expect(() => exchange.getPublicKey(key)).toThrow()`,
  '{"random":true}': `
    // The caller draws a private key at random, so each must give a public key of its own.
    const exchange = new DiffieHellman(23, 5)
    const keys = Array.from({ length: 21 }, (_, index) => exchange.getPublicKey(index + 2))
    expect(new Set(keys).size).toBe(21)`,
}
const afterAnother = [
  'exchange = new DiffieHellman(p, g)',
  'exchange.$(privateKey - 1)',
  'exchange.$(privateKey)',
]

export default {
  imports: ['DiffieHellman'],
  names: { publicKey: 'getPublicKey', secret: 'getSecret' },
  call: {
    publicKey: 'new DiffieHellman(p, g).$(privateKey)',
    // A secret does not depend on g, so the data gives none.
    secret: 'new DiffieHellman(p, 5).$(theirPublicKey, myPrivateKey)',
  },
  test({ property, scenarios, input, expected }, { code, raw, camel, pick, translate, fallback }) {
    if (property === 'publicKey' && scenarios.includes('immutable'))
      return fallback({ call: afterAnother })
    if (property.startsWith('privateKey')) return pick(keyChecks, JSON.stringify(expected))
    if (property !== 'keyExchange') return undefined
    const { p, g, ...steps } = input
    // Small keys keep every power below 2 ** 53.
    let nextKey = 6
    const words: Vocabulary = {
      ...Object.fromEntries(Object.keys(input).map((name) => [name, raw(camel(name))])),
      privateKey: () => code`${nextKey++}`,
      publicKey: (_p, _g, key) => code`exchange.getPublicKey(${key})`,
      secret: (_p, theirs, mine) => code`exchange.getSecret(${theirs}, ${mine})`,
    }
    const [mine, theirs] = pick({ 'secretA == secretB': [words.secretA, words.secretB] }, expected)
    return [
      code`const exchange = new DiffieHellman(${p}, ${g})`,
      Object.keys(steps).map(
        (name) => code`const ${words[name]} = ${translate(steps[name], words)}`,
      ),
      code`expect(${mine}).toBeGreaterThan(0)`,
      code`expect(${mine}).toEqual(${theirs})`,
    ]
  },
} satisfies Generator
