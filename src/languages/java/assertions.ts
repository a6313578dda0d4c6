import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { hasPart, type Type } from '../../engine/types/model.ts'
import { simplifyComparison, isNumber } from '../shared/comparison.ts'
import { CONTINUATION, maskLiterals } from './layout.ts'
import { argumentList } from './literals.ts'
import { ARRAY } from './types/names.ts'

export function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  { type, use }: SyntaxTools,
): string {
  const { value, tolerance, unordered } = simplifyComparison(comparison)
  const that = (check: string, ...args: string[]): string =>
    `assertThat${argumentList([actual])}.${check}${argumentList(args)};`

  if (expected === 'null') return that('isNull')
  if (type?.kind === 'boolean' && typeof value === 'boolean')
    return that(value ? 'isTrue' : 'isFalse')
  const isDouble = /^double$/i.test(type?.name ?? '')
  // Some versions of AssertJ treat 0.0 and -0.0 as different, unless a tolerance is given.
  if (isDouble && (tolerance !== undefined || (isNumber(value) && Number(value) === 0)))
    return that('isCloseTo', expected, `within(${decimal(tolerance ?? 0)})`)
  if (tolerance !== undefined) {
    use('assertClose')
    return `assertClose${argumentList([actual, expected, decimal(tolerance)])};`
  }

  const isCollection = type?.kind === 'list' || type?.kind === 'set'
  const isArray = type?.name === ARRAY
  if (unordered === 'deep' ? !isFlat(type) : unordered && !isCollection) {
    use('inAnyOrder')
    const depth = unordered === 'deep' ? 'Integer.MAX_VALUE' : '1'
    const [left, right] = [actual, expected].map(
      (side) => `inAnyOrder${argumentList([side, depth])}`,
    )
    return `assertThat(${left}).isEqualTo(${right});`
  }
  if (!isCollection)
    return that(
      type && containsArray(type) ? 'usingRecursiveComparison().isEqualTo' : 'isEqualTo',
      expected,
    )
  // In the site's version of AssertJ, an array of arrays has separate assertions. Their `isEmpty`
  // accepts empty rows, and none of them ignores the order.
  const isGrid = isArray && type.of.name === ARRAY
  if (Array.isArray(value) && value.length === 0)
    return isGrid ? that('isEqualTo', expected) : that('isEmpty')

  const check = unordered || type.kind === 'set' ? 'containsExactlyInAnyOrder' : 'containsExactly'
  const items = isFlat(type) && /^(?:(?:List|Set)\.of\((.+)\)|new \w+\[]\{(.+)})$/.exec(expected)
  if (items && type.of.kind !== 'unknown' && !/^(?:byte|short)$/.test(type.of.name ?? ''))
    return that(check, items[1] ?? items[2]!)
  // Only some collections have a useful `equals`, and it never compares the contents of arrays.
  const isPlain =
    /^(?:List|Set|\[])$/.test(type.name ?? 'List') && (isArray || !containsArray(type))
  if (isPlain && !unordered) return that('isEqualTo', expected)
  if (isGrid)
    return `assertThat(Arrays.asList${argumentList([actual])}).${check}${argumentList([expected])};`
  return that(isArray ? check : `${check}ElementsOf`, expected)
}

const PLAIN_CLASSES: Partial<Record<Type['kind'], string>> = {
  list: 'List',
  set: 'Set',
  map: 'Map',
}

/** Uses the plain interface for an expected collection, which need not have the result's class. */
export function comparedAs(type: Type): Type {
  const name = type.name && type.name !== ARRAY && PLAIN_CLASSES[type.kind]
  return name ? { ...type, name } : type
}

const BOUNDS: Record<string, string> = {
  '!=': 'isNotEqualTo',
  '<': 'isLessThan',
  '<=': 'isLessThanOrEqualTo',
  '>': 'isGreaterThan',
  '>=': 'isGreaterThanOrEqualTo',
}

export function compare(actual: string, operator: string, bound: string): string {
  return `assertThat${argumentList([actual])}.${BOUNDS[operator]}${argumentList([bound])};`
}

export function throws(
  actual: string,
  { type = 'IllegalArgumentException', message, match }: Thrown,
  { declaration }: SyntaxTools,
): string {
  // Only a call can be the body of a lambda that returns nothing.
  const isCall = /^[\w.<> ]+\(.*\)$/s.test(maskLiterals(actual))
  const code = isCall ? actual : `String.valueOf(${actual})`
  // A package name was printed as a member of the solution's class, so that class is removed.
  const name = declaration(type)?.path ?? type.replace(/^[A-Z]\w*\.(?=[a-z]\w*\.)/, '')
  return [
    `assertThatExceptionOfType(${type === 'Error' ? 'Exception' : name}.class)`,
    `.isThrownBy(() -> ${code})`,
    ...(message === undefined
      ? []
      : [`.withMessage${match === 'part' ? 'Containing' : ''}(${message})`]),
  ]
    .join('\n')
    .replaceAll('\n', `\n${CONTINUATION}`)
    .concat(';')
}

/** Whether the type is a list or a set of scalars. */
function isFlat(type: Type | undefined): type is Type<'list' | 'set'> {
  if (type?.kind !== 'list' && type?.kind !== 'set') return false
  return ['boolean', 'integer', 'float', 'character', 'string', 'date'].includes(type.of.kind)
}

function containsArray(type: Type): boolean {
  return hasPart(type, ({ name }) => name === ARRAY)
}

function decimal(number: number): string {
  return String(number).replace(/^\d+$/, '$&.0')
}
