import type { Generator } from 'trackgen'

const unchanged = {
  call: ['start = moment', 'new Gigasecond(start).date()', 'start'],
  expected: 'moment',
}

export default {
  call: 'new Gigasecond(moment).date()',
  as: { moment: 'date', expected: 'date' },
  choose: ({ property, expected }, { pick }) =>
    property === 'isEqual' && pick({ 'moment === moment': unchanged }, expected),
} satisfies Generator
