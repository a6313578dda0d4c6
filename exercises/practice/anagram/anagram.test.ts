// --- generated below: edit generators/anagram.ts, then run generate-spec anagram ---
import { describe, expect, it } from 'vitest'
import { Anagram } from './anagram'

describe('Anagram', () => {
  it('none of the candidates', () => {
    expect(new Anagram('lemon').matches('lime', 'lemons')).toEqual([])
  })

  it.skip('several of the candidates', () => {
    const expected = ['steal', 'tales', 'slate']
    expect(
      inAnyOrder(
        new Anagram('least').matches('steal', 'stall', 'tales', 'slate'),
      ),
    ).toEqual(inAnyOrder(expected))
  })

  it.skip('case does not matter', () => {
    expect(new Anagram('Night').matches('THING', 'tight')).toEqual(['THING'])
  })

  it.skip('the word itself does not count', () => {
    expect(new Anagram('below').matches('Below', 'elbow')).toEqual(['elbow'])
  })

  it.skip('letters beyond ASCII', () => {
    expect(new Anagram('кот').matches('ток', 'кит')).toEqual(['ток'])
  })
})

// Any order is right, so both sides are sorted by this key before comparing.
function sortKey(value: unknown): string {
  if (typeof value !== 'object' || value === null)
    return typeof value + String(value)
  return `{${Object.entries(value)
    .map(([key, item]) => key + sortKey(item))
    .sort()
    .join()}}`
}

function inAnyOrder(list: unknown): unknown {
  if (!Array.isArray(list)) return list
  return [...list].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
}
// --- generated above ---
