import type { Generator } from 'trackgen'

const randomChecks = {
  '"length == groupsize"': `
    for (const groupSize of [1, 10, 100]) {
      expect(randomBirthdates(groupSize)).toHaveLength(groupSize)
    }`,
  '{"years":{"leapYear":false}}': `
    const years = randomBirthdates(1000).map((date) => date.getFullYear())
    const isLeap = (year: number): boolean => new Date(year, 1, 29).getMonth() === 1
    expect(years).toHaveLength(1000)
    expect(years.filter(isLeap)).toEqual([])`,
  '{"months":{"random":true}}': `
    const months = randomBirthdates(1000).map((date) => date.getMonth())
    expect(new Set(months).size).toBe(12)`,
  '{"days":{"random":true}}': `
    const days = randomBirthdates(1000).map((date) => date.getDate())
    expect(new Set(days).size).toBe(31)`,
}

export default {
  helpers: '// Dates are local. An estimate needs 10,000 trials or more to be close enough.',
  as: { birthdates: 'localDate' },
  // Five standard deviations of an estimate from 10,000 trials.
  properties: { estimatedProbabilityOfSharedBirthday: { tolerance: 2.5 } },
  test: ({ property, expected }, { pick }) =>
    property === 'randomBirthdates' ? pick(randomChecks, JSON.stringify(expected)) : undefined,
} satisfies Generator
