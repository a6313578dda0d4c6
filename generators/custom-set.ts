import type { Generator } from 'trackgen'

const relation = 'new CustomSet(set1).$(new CustomSet(set2))'
const givesSet = (call: string) => ({
  call: [`result = ${call}`, 'result.eql(new CustomSet(expected))'],
  expected: 'true',
})

export default {
  names: { equal: 'eql' },
  call: relation,
  as: { set: 'omitEmpty', set1: 'omitEmpty', set2: 'omitEmpty', expected: 'omitEmpty' },
  properties: {
    empty: { call: 'new CustomSet(set).$()' },
    contains: { call: 'new CustomSet(set).$(element)' },
    add: givesSet('new CustomSet(set).$(element)'),
    intersection: givesSet(relation),
    difference: givesSet(relation),
    union: givesSet(relation),
  },
} satisfies Generator
