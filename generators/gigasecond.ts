import type { Generator } from 'trackgen'

export default {
  imports: ['Gigasecond'],
  call: 'new Gigasecond(moment).date()',
  as: { moment: 'date', expected: 'date' },
  test({ property, expected }, { code, call, pick }) {
    if (property !== 'isEqual') return undefined
    const unchanged = code`
      const moment = ${call('moment')}
      new Gigasecond(moment).date()
      expect(moment).toEqual(${call('moment')})`
    return pick({ 'moment === moment': unchanged }, expected)
  },
} satisfies Generator
