import fc from 'fast-check'

/**
 * Checks a property, quickly and always on the same inputs. For a long search on others:
 * `TRACKGEN_FUZZ_TIMES=100 TRACKGEN_FUZZ_SEED=7 npx vitest run test/fuzz`.
 */
export function fuzz<T>(input: fc.Arbitrary<T>, check: (input: T) => void, runs = 300) {
  const { TRACKGEN_FUZZ_TIMES = 1, TRACKGEN_FUZZ_SEED = 1 } = process.env
  fc.assert(
    fc.property(input, (value) => void check(value)),
    { seed: Number(TRACKGEN_FUZZ_SEED), numRuns: runs * Number(TRACKGEN_FUZZ_TIMES) },
  )
}

export const fileOf = (text: string) => ({ path: 'file', text, encoding: 'utf-8' as const })

export const oneOf = fc.constantFrom

/** Text made of some parts in a row. */
export const row = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''))

export const many = (part: fc.Arbitrary<string>, maxLength: number, between = '') =>
  fc.array(part, { maxLength }).map((texts) => texts.join(between))

/** Texts after a few slips of the hand, each of which drops some characters or types a piece. */
export function mangled(texts: fc.Arbitrary<string>, pieces: readonly string[]) {
  const slip = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(3), oneOf('', ...pieces))
  return fc.tuple(texts, fc.array(slip, { minLength: 1, maxLength: 3 })).map(([text, slips]) =>
    slips.reduce((result, [place, dropped, piece]) => {
      const chars = [...result]
      chars.splice(place % (chars.length + 1), dropped, piece)
      return chars.join('')
    }, text),
  )
}
