import type { Generator } from 'trackgen'

// In this API the caller chooses the private key, so these check what the class does with it.
const keyChecks = {
  '{"greaterThan":1,"lessThan":"p"}': [
    'exchange = new DiffieHellman(23, 5)',
    'for (key of [2, 22]) exchange.getPublicKey(key)',
    'for (key of [0, 1, 23, 24]) fails exchange.getPublicKey(key)',
  ],
  // The caller draws a private key at random, so each private key must produce a different public key.
  '{"random":true}': [
    'exchange = new DiffieHellman(23, 5)',
    'publicKeys = @map(privateKeys, (key) => exchange.getPublicKey(key))',
    'assert @distinct(publicKeys) == 21',
  ],
}
const agreement = { 'secretA == secretB': 'secretA > 0 && secretA == secretB' }
const afterAnother = [
  'exchange = new DiffieHellman(p, g)',
  'exchange.$(privateKey - 1)',
  'exchange.$(privateKey)',
]

export default {
  names: { publicKey: 'getPublicKey', secret: 'getSecret' },
  call: {
    publicKey: 'new DiffieHellman(p, g).$(privateKey)',
    // A secret does not depend on g, so the data gives none.
    secret: 'new DiffieHellman(p, 5).$(theirPublicKey, myPrivateKey)',
  },
  values: { privateKeys: Array.from({ length: 21 }, (_, index) => index + 2) },
  words: {
    p: 'p',
    g: 'g',
    publicKey: '(p, g, key) => exchange.getPublicKey(key)',
    secret: '(p, theirs, mine) => exchange.getSecret(theirs, mine)',
  },
  choose({ property, scenarios, input, expected }, { pick }) {
    if (property === 'publicKey') return scenarios.includes('immutable') && { call: afterAnother }
    if (property.startsWith('privateKey'))
      return { call: pick(keyChecks, JSON.stringify(expected)) }
    if (property !== 'keyExchange') return false
    // Small private keys keep every power below 2 ** 53.
    const operations = Object.entries(input)
      .filter(([, code]) => typeof code === 'string')
      .map(([name, code], index) => ({
        do: 'set',
        name,
        code: code === 'privateKey(p)' ? 6 + index : code,
      }))
    return {
      values: { operations: [...operations, { do: 'check', code: pick(agreement, expected) }] },
      steps: {
        list: 'operations',
        kind: 'do',
        start: 'exchange = new DiffieHellman(p, g)',
        calls: { set: '#name = @code(code)', check: 'assert @code(code)' },
      },
    }
  },
} satisfies Generator
