// --- generated below: edit generators/grains.ts, then run generate-spec grains ---
import { describe, expect, it } from 'vitest'
import { square, total } from './grains'

describe('Grains', () => {
  describe('one square', () => {
    it('the first', () => {
      expect(square(1)).toEqual(1n)
    })

    it.skip('the end of the first row', () => {
      expect(square(8)).toEqual(128n)
    })

    it.skip('beyond the safe integers', () => {
      expect(square(55)).toEqual(18014398509481984n)
    })

    it.skip('the last', () => {
      expect(square(64)).toEqual(9223372036854775808n)
    })

    it.skip('before the board', () => {
      expect(() => square(0)).toThrow()
    })

    it.skip('beyond the board', () => {
      expect(() => square(70)).toThrow()
    })
  })

  it.skip('the whole board', () => {
    expect(total()).toEqual(18446744073709551615n)
  })
})
// --- generated above ---
