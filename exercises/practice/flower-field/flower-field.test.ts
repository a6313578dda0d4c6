// --- generated below: edit generators/flower-field.ts, then run generate-spec flower-field ---
import { describe, expect, it } from 'vitest'
import { annotate } from './flower-field'

describe('Flower Field', () => {
  it('a garden with no rows', () => {
    expect(annotate([])).toEqual([])
  })

  it.skip('a single row', () => {
    expect(annotate(['* *  '])).toEqual(['*2*1 '])
  })

  it.skip('a flower in a corner', () => {
    const garden = [
      // 3 rows
      '*  ',
      '   ',
      '   ',
    ]
    const expected = [
      // 3 rows
      '*1 ',
      '11 ',
      '   ',
    ]
    expect(annotate(garden)).toEqual(expected)
  })

  it.skip('flowers that touch', () => {
    const garden = [
      // 2 rows
      '*   ',
      ' *  ',
    ]
    const expected = [
      // 2 rows
      '*21 ',
      '2*1 ',
    ]
    expect(annotate(garden)).toEqual(expected)
  })

  it.skip('a larger bed', () => {
    const garden = [
      // 4 rows
      ' *   *',
      '      ',
      '     *',
      '*     ',
    ]
    const expected = [
      // 4 rows
      '1*1 1*',
      '111 22',
      '11  1*',
      '*1  11',
    ]
    expect(annotate(garden)).toEqual(expected)
  })
})
// --- generated above ---
