import type { Generator } from 'trackgen'

export default { as: { meetingStart: 'localDate', expected: 'localDate' } } satisfies Generator
