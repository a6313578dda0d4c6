// --- generated below: edit generators/clock.ts, then run generate-spec clock ---
import { describe, expect, it } from 'vitest'
import { Clock } from './clock'

describe('Clock', () => {
  describe('setting a clock', () => {
    it('pads with zeros', () => {
      expect(new Clock(7, 5).toString()).toEqual('07:05')
    })

    it.skip('carries minutes into hours', () => {
      expect(new Clock(9, 135).toString()).toEqual('11:15')
    })

    it.skip('counts back from midnight', () => {
      expect(new Clock(-2, -10).toString()).toEqual('21:50')
    })
  })

  describe('moving a clock', () => {
    describe('forwards', () => {
      it.skip('within the hour', () => {
        expect(new Clock(14, 10).plus(25).toString()).toEqual('14:35')
      })

      it.skip('past midnight', () => {
        expect(new Clock(23, 40).plus(45).toString()).toEqual('00:25')
      })
    })

    describe('backwards', () => {
      it.skip('within the hour', () => {
        expect(new Clock(14, 35).minus(25).toString()).toEqual('14:10')
      })

      it.skip('by more than a day', () => {
        expect(new Clock(6, 0).minus(1470).toString()).toEqual('05:30')
      })
    })
  })

  describe('comparing clocks', () => {
    it.skip('a day apart', () => {
      expect(new Clock(5, 20).equals(new Clock(29, 20))).toBe(true)
    })

    it.skip('half a day apart', () => {
      expect(new Clock(5, 20).equals(new Clock(17, 20))).toBe(false)
    })
  })
})
// --- generated above ---
