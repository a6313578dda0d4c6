// --- generated below: edit generators/space-age.ts, then run generate-spec space-age ---
import { describe, expect, it } from 'vitest'
import { age } from './space-age'

describe('Space Age', () => {
  it('at home', () => {
    expect(age('earth', 800000000)).toEqual(expect.closeTo(25.35, 2))
  })

  it.skip('the shortest year', () => {
    expect(age('mercury', 800000000)).toEqual(expect.closeTo(105.26, 2))
  })

  it.skip('next door', () => {
    expect(age('mars', 1234567890)).toEqual(expect.closeTo(20.8, 2))
  })

  it.skip('the longest year', () => {
    expect(age('neptune', 2500000000)).toEqual(expect.closeTo(0.48, 2))
  })

  it.skip('the Moon does not count', () => {
    expect(() => age('moon', 1000)).toThrow('not a planet')
  })
})
// --- generated above ---
