// Only the first test runs at the start. Remove each `.skip` as you go.

// --- generated below: edit .meta/spec_generator.ts, then run generate-spec bookshelf ---
import { describe, expect, it } from 'vitest'
import { shelve } from './bookshelf'

// The list is frozen, so a solution that changes it fails.
const books = (...thicknesses: number[]) => Object.freeze(thicknesses)

describe('Bookshelf', () => {
  it('no books need no shelf', () => {
    expect(shelve(books(), 10)).toEqual([])
  })

  it.skip('all on one shelf', () => {
    expect(shelve(books(2, 3, 4), 10)).toEqual([[2, 3, 4]])
  })

  it.skip('a shelf may be exactly full', () => {
    expect(shelve(books(6, 4, 1), 10)).toEqual([[6, 4], [1]])
  })

  it.skip('a thin book does not jump the queue', () => {
    expect(shelve(books(7, 5, 2, 6), 10)).toEqual([[7], [5, 2], [6]])
  })

  it.skip('a book thicker than the shelf', () => {
    expect(() => shelve(books(3, 11), 10)).toThrow('a book does not fit')
  })

  it.skip('every book fills a shelf', () => {
    expect(shelve(books(5, 5), 5)).toEqual([[5], [5]])
  })
})

// --- bonus: the tests below are optional ---
describe('Bookshelf: bonus', () => {
  it.skip('leaves a gap between books', () => {
    expect(shelve(books(5, 5, 4), 10, 1)).toEqual([[5], [5, 4]])
  })
})
// --- generated above ---

describe('Bookshelf: a whole library', () => {
  it.skip('loses no book', () => {
    const library = Array.from({ length: 1000 }, (_, index) => (index % 7) + 1)
    expect(shelve(library, 20).flat()).toEqual(library)
  })
})
