// --- generated below: edit generators/two-fer.ts, then run generate-spec two-fer ---
import { describe, expect, it } from 'vitest'
import { twoFer } from './two-fer'

describe('Two Fer', () => {
  it('a stranger', () => {
    expect(twoFer()).toEqual('One for you, one for me.')
  })

  it.skip('a friend', () => {
    expect(twoFer('Ada')).toEqual('One for Ada, one for me.')
  })

  it.skip('a name with an apostrophe', () => {
    expect(twoFer("D'Arcy")).toEqual("One for D'Arcy, one for me.")
  })

  it.skip('a name with an accent', () => {
    expect(twoFer('Zoë')).toEqual('One for Zoë, one for me.')
  })
})
// --- generated above ---
