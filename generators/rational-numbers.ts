import type { Generator } from 'trackgen'

export default {
  call: 'new Rational(...r1).$(new Rational(...r2))',
  fields: { numerator: 'expected[0]', denominator: 'expected[1]' },
  properties: {
    abs: { call: 'new Rational(...r).$()' },
    reduce: { call: 'new Rational(...r).$()' },
    exprational: { call: 'new Rational(...r).$(n)' },
    expreal: { call: 'new Rational(...r).$(x)', fields: false, tolerance: 5e-11 },
  },
} satisfies Generator
