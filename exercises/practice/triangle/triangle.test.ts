// --- generated below: edit generators/triangle.ts, then run generate-spec triangle ---
import { describe, expect, it } from 'vitest'
import { Triangle } from './triangle'

describe('Triangle', () => {
  describe('equilateral', () => {
    it('three equal sides', () => {
      expect(new Triangle(7, 7, 7).isEquilateral).toBe(true)
    })

    it.skip('one side differs', () => {
      expect(new Triangle(7, 7, 8).isEquilateral).toBe(false)
    })

    it.skip('sides of no length', () => {
      expect(new Triangle(0, 0, 0).isEquilateral).toBe(false)
    })
  })

  describe('isosceles', () => {
    it.skip('two equal sides', () => {
      expect(new Triangle(6, 9, 6).isIsosceles).toBe(true)
    })

    it.skip('three equal sides', () => {
      expect(new Triangle(9, 9, 9).isIsosceles).toBe(true)
    })

    it.skip('no equal sides', () => {
      expect(new Triangle(6, 7, 8).isIsosceles).toBe(false)
    })

    it.skip('sides that cannot meet', () => {
      expect(new Triangle(2, 2, 9).isIsosceles).toBe(false)
    })
  })

  describe('scalene', () => {
    it.skip('no equal sides', () => {
      expect(new Triangle(5, 12, 13).isScalene).toBe(true)
    })

    it.skip('two equal sides', () => {
      expect(new Triangle(5, 5, 8).isScalene).toBe(false)
    })

    it.skip('fractional sides', () => {
      expect(new Triangle(1.5, 2.5, 3.25).isScalene).toBe(true)
    })
  })
})
// --- generated above ---
