import type { Generator } from 'trackgen'

export default {
  imports: ['shelve'],
  // This track measures in whole centimetres, and leaves counting the shelves to `length`.
  exclusions: [{ scenario: 'floating-point' }, { group: 'counting shelves' }],
  helpers: `
    // The list is frozen, so a solution that changes it fails.
    const books = (...thicknesses: number[]) => Object.freeze(thicknesses)`,
  test: ({ input }, { code, args, check }) =>
    check(code`shelve(books(${args(input.books)}), ${input.width})`),
  bonus: [
    {
      description: 'leaves a gap between books',
      body: 'expect(shelve(books(5, 5, 4), 10, 1)).toEqual([[5], [5, 4]])',
    },
  ],
} satisfies Generator
