import type { Generator } from 'trackgen'

const randomChecks = {
  '"length == groupsize"': 'for (size of [1, 10, 100]) assert @length($(size)) == size',
  '{"years":{"leapYear":false}}': [
    'years = @map($(1000), (birthdate) => @year(birthdate))',
    'assert @length(years) == 1000',
    'for (year of years) assert year % 4 != 0 || (year % 100 == 0 && year % 400 != 0)',
  ],
  '{"months":{"random":true}}': [
    'months = @map($(1000), (birthdate) => @month(birthdate))',
    'assert @distinct(months) == 12',
  ],
  '{"days":{"random":true}}': [
    'days = @map($(1000), (birthdate) => @day(birthdate))',
    'assert @distinct(days) == 31',
  ],
}

export default {
  as: { birthdates: 'localDate' },
  // Five standard deviations of an estimate from 10,000 trials.
  properties: { estimatedProbabilityOfSharedBirthday: { tolerance: 2.5 } },
  marks: [
    {
      property: 'estimatedProbabilityOfSharedBirthday',
      comment: 'An estimate needs 10,000 trials or more to be close enough.',
    },
  ],
  choose: ({ property, expected }, { pick }) =>
    property === 'randomBirthdates' && { call: pick(randomChecks, JSON.stringify(expected)) },
} satisfies Generator
