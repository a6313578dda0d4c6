// Lists the conditions that a decision tree may branch on. A new condition needs a row in
// operators.ts and an entry in `conditionsOf`.
import { isObject } from '../support/values.ts'
import { apply, constant, evaluate, NOTHING, pathOf, variable } from './expression.ts'
import type { DataExpression, DataScope } from './expression.ts'

/** A longer input in a condition would copy the data of some cases into the generator. */
const MAX_WORD_LENGTH = 12

/** Whether a value is a function or a formula, which upstream writes as text. */
export function isPseudoCode(value: unknown): boolean {
  return typeof value === 'string' && /->|=>|\w\[\d\]/.test(value)
}

export function propertyCondition(names: readonly unknown[]): DataExpression {
  return names.length > 1
    ? apply('isOneOf', variable('property'), constant(names))
    : apply('isProperty', variable('property'), constant(names[0]))
}

/**
 * The conditions that are true for some scopes and false for the others, the most meaningful first.
 * `areItems` is true if each scope is for one item of a list, and not for a whole case.
 */
export function conditionsOf(
  paths: readonly DataExpression[],
  words: readonly DataExpression[],
  scopes: readonly DataScope[],
  areItems: boolean,
): DataExpression[] {
  const valuesOf = (path: DataExpression): unknown[] => [
    ...new Set(scopes.map((scope) => evaluate(path, scope))),
  ]
  // One item of a list says little about a whole test.
  const isInList = (path: DataExpression): boolean =>
    pathOf(path).some((key) => typeof key === 'number' || key === 'last')
  // A list without a second item may have no first item either, so test its length instead.
  const mayBeMissing = (path: DataExpression): boolean =>
    typeof pathOf(path).at(-1) === 'number' && valuesOf(path).includes(undefined)
  const near = paths.filter((path) => (areItems ? !mayBeMissing(path) : !isInList(path)))
  const shallow = near.filter((path) => pathOf(path).length <= 2)
  const inputs = near.filter((path) => pathOf(path)[0] === 'input')
  const lists = [...inputs, ...near.filter((path) => !inputs.includes(path))].filter((path) =>
    valuesOf(path).some(Array.isArray),
  )
  const numbers = shallow.filter(
    (path) =>
      pathOf(path).length === 2 && valuesOf(path).every((value) => typeof value === 'number'),
  )
  const texts = inputs.filter((path) => valuesOf(path).some((value) => typeof value === 'string'))
  const areSteps = (path: DataExpression): boolean =>
    inputs.includes(path) && valuesOf(path).flat().some(isObject)
  const ofLength = (name: 'isEmpty' | 'hasOneItem', path: DataExpression): DataExpression =>
    apply(valuesOf(apply(name, path)).includes(NOTHING) ? `${name}IfAny` : name, path)
  const compare = (
    name: 'is' | 'equals',
    some: readonly DataExpression[],
    values: readonly unknown[],
  ): DataExpression[] =>
    values.flatMap((value) => some.map((path) => apply(name, path, constant(value))))
  const onWords = words
    .filter((path) => near.includes(path))
    .flatMap((path) => {
      const [root, key] = pathOf(path)
      if (root === 'property') return valuesOf(path).map((name) => propertyCondition([name]))
      const short = valuesOf(path).filter(
        (value) =>
          typeof value === 'string' &&
          !isPseudoCode(value) &&
          (root !== 'input' || value.length <= MAX_WORD_LENGTH),
      )
      return compare(areItems || key === 'error' ? 'is' : 'equals', [path], short)
    })

  return [
    ...near.map((path) => apply('isError', path)),
    // Which fields a step has is a better guide to future steps than the step's name is.
    ...compare('is', areItems ? near : [], [undefined]),
    ...onWords,
    ...compare('is', near, [undefined, null, true, false]),
    ...lists.map((path) => ofLength('isEmpty', path)),
    ...compare('equals', shallow, ['']),
    ...compare('is', shallow, [-1]),
    ...compare('equals', shallow, [0]),
    ...near.flatMap((path) => [
      apply('isList', path),
      ...['string', 'number'].map((type) => apply('hasType', path, constant(type))),
    ]),
    ...numbers.flatMap((first, index) =>
      numbers.slice(index + 1).map((second) => apply('equals', first, second)),
    ),
    ...[...lists.filter((path) => !areSteps(path)), ...texts].map((path) =>
      ofLength('hasOneItem', path),
    ),
    ...compare('equals', numbers, [1]),
    ...near.map((path) => apply('hasTime', path)),
    ...near
      .filter((path) => valuesOf(path).every(isObject))
      .map((path) => apply('hasNoKeys', path)),
  ].filter((condition) => {
    const results = valuesOf(condition)
    return results.length === 2 && !results.includes(NOTHING)
  })
}
