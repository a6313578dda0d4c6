import { isError, isObject, stringify } from '../../../support/values.ts'
import { isIdentifier } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Syntax } from '../../../engine/code/syntax.ts'
import type { ConversionName, Shape } from '../../../engine/generator/types.ts'
import { convert } from '../../../engine/map/conversions.ts'
import type { Encoded } from '../../../engine/adoption.ts'
import { leavesOf, type Evidence } from '../evidence.ts'
import { encodeExpected } from './compare.ts'

/** One way to hold a result against `expected`. Its values come from the data alone. */
export interface Reading extends Pick<Shape, 'tolerance' | 'unordered'> {
  as: ConversionName[]
  /** The generator's `expected` pattern. */
  pattern?: string
  expectedOf(item: Case): Encoded
}

/** The laxer comparisons that the library's module or the old suite has. */
export type Leeway = Pick<Shape, 'tolerance' | 'unordered'>[]

/** These change a value's form, but keep all that it says. */
const FORMS: ConversionName[][] = [
  [],
  ['optional'],
  ['joinLines'],
  ['endLines'],
  ['splitLines'],
  ['bigint'],
  ['map'],
  ['set'],
  ['tuple'],
  ['tuples'],
  ['date'],
  ['localDate'],
  ['symbol'],
  ['symbolKeys'],
  ['snakeKeys'],
  ['camelKeys'],
  ['numberKeys'],
  ['snakeKeys', 'symbolKeys'],
  ['values'],
  ['values', 'tuple'],
  ['tuples', 'set'],
]
/** A bug could look like one of these, so the old suite must show a value changed in that way. */
const REWORDINGS: ConversionName[][] = [
  ['string'],
  ['number'],
  ['digits'],
  ['chars'],
  ['concat'],
  ['joinWords'],
  ['values', 'joinWords'],
  ['lower'],
  ['upper'],
  ['capitalize'],
  ['lower', 'symbol'],
]

/** The readings to try on a property's cases: the plainest first, and the lax ones last. */
export function readingsOf(
  cases: readonly Case[],
  syntax: Syntax,
  evidence: Evidence,
  leeway: Leeway,
): Reading[] {
  const values = cases.map(({ expected }) => expected).filter((value) => !isError(value))
  const isShown = (as: ConversionName[]): boolean =>
    values.some((value) => {
      const changed = encodeExpected(
        convert(
          value,
          as.filter((name) => name !== 'symbol'),
        ),
        syntax,
      )
      const isOld = leavesOf(value).includes.bind(leavesOf(value))
      return leavesOf(changed).some((leaf) => !isOld(leaf) && evidence.hasLiteral(leaf))
    })
  const conversions = [
    ...FORMS.filter((as) => syntax.set || !as.includes('set')),
    ...REWORDINGS.filter(isShown),
  ]
  const exact = [
    ...conversions.map((as) => reading(as, syntax)),
    ...loneField(values).map((field) => reading([], syntax, field)),
  ]

  // Two readings that give the same values are one, and the plainer stands for both.
  const distinct = new Map<string, Reading>()
  for (const item of exact) {
    const key = stringify(cases.map(item.expectedOf))
    if (!distinct.has(key)) distinct.set(key, item)
  }
  return [{}, ...leeway].flatMap((lax) =>
    [...distinct.values()].map((item) => ({ ...item, ...lax })),
  )
}

function reading(as: ConversionName[], syntax: Syntax, field?: string): Reading {
  const known = new Map<Case, Encoded>()
  const encode = ({ expected }: Case): Encoded =>
    encodeExpected(
      convert(field !== undefined && isObject(expected) ? expected[field] : expected, as),
      syntax,
    )
  return {
    as,
    pattern: field && `expected.${field}`,
    expectedOf: (item) => known.get(item) ?? known.set(item, encode(item)).get(item)!,
  }
}

/** `{"sequence": [...]}` says no more than the list in it. */
function loneField(values: readonly unknown[]): string[] {
  const shapes = new Set(values.map((value) => (isObject(value) ? Object.keys(value).join() : '')))
  return shapes.size === 1 ? [...shapes].filter(isIdentifier) : []
}
