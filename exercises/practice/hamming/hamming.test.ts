// --- generated below: edit generators/hamming.ts, then run generate-spec hamming ---
import { describe, expect, it } from 'vitest'
import { compute } from './hamming'

describe('Hamming', () => {
  it('equal strands', () => {
    expect(compute('GATTACA', 'GATTACA')).toEqual(0)
  })

  it.skip('two differences', () => {
    expect(compute('GATTACA', 'GACTATA')).toEqual(2)
  })

  it.skip('nothing in common', () => {
    expect(compute('ACGT', 'TGCA')).toEqual(4)
  })

  it.skip('the first strand is longer', () => {
    expect(() => compute('CATG', 'CA')).toThrow(
      'DNA strands must be of equal length.',
    )
  })

  it.skip('the second strand is longer', () => {
    expect(() => compute('C', 'CAT')).toThrow(
      'DNA strands must be of equal length.',
    )
  })
})

// 0 and -0 count as the same number.
expect.addEqualityTesters([(a, b) => (a === 0 && b === 0) || undefined])
// --- generated above ---
