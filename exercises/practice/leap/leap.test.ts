// --- generated below: edit generators/leap.ts, then run generate-spec leap ---
import { describe, expect, it } from 'vitest'
import { isLeap } from './leap'

describe('Leap', () => {
  it('an odd year is common', () => {
    expect(isLeap(2023)).toBe(false)
  })

  it.skip('an even year can be common', () => {
    expect(isLeap(2022)).toBe(false)
  })

  it.skip('a multiple of 4 is a leap year', () => {
    expect(isLeap(2024)).toBe(true)
  })

  it.skip('most centuries end in a common year', () => {
    expect(isLeap(1700)).toBe(false)
  })

  it.skip('every fourth century ends in a leap year', () => {
    expect(isLeap(1600)).toBe(true)
  })
})
// --- generated above ---
