// Step 1 of the learner: lists the expressions that a piece of a test may have come from. These are
// the paths into the data, and the results of each `transform` in operators.ts on those paths.
import { sampleEvenly } from '../support/collections.ts'
import { isError, isObject } from '../support/values.ts'
import { MarkedValue, withoutLayout } from '../engine/code/marked-value.ts'
import { isCollection } from '../engine/accepts/case-path.ts'
import { keysAreData } from '../engine/accepts/infer.ts'
import { conditionsOf, isPseudoCode } from './conditions.ts'
import { apply, constant, evaluate, NOTHING, pathOf, variable } from './expression.ts'
import type { DataExpression, DataScope } from './expression.ts'
import type { SearchSpace } from './model.ts'
import { OPERATORS, type Operator, type OperatorName } from './operators.ts'
import { costOf } from './evidence.ts'

const MAX_DEPTH = 4
/** An object with more keys, or a list with more items, is a collection and not a record. */
const MAX_FIELDS = 10
const MAX_POSITIONS = 4
const MAX_WORDS = 12
/** The kind of value that an operator returns is estimated from this many values. */
const PREVIEWS = 5

/** `outer` has the paths and words from outside a loop. They rank after the item's own. */
export function createSearchSpace(
  variables: readonly string[],
  scopes: readonly DataScope[],
  outer?: Pick<SearchSpace, 'depth' | 'paths' | 'words'>,
): SearchSpace {
  const valuesOf = (path: DataExpression): unknown[] =>
    scopes
      .map((scope) => evaluate(path, scope))
      .filter((value) => value !== NOTHING && value !== undefined)
  const paths = variables.map(variable)
  for (const path of paths)
    if (pathOf(path).length < MAX_DEPTH) paths.push(...partsOf(path, valuesOf(path)))
  paths.sort((a, b) => distanceOf(a) - distanceOf(b))

  // The order of the input's keys is not reliable, so no operator is applied to the whole input.
  const derived = paths
    .filter((path) => pathOf(path).join() !== 'input')
    .flatMap((path) =>
      derivedFrom(
        path,
        valuesOf(path).filter((value) => !isError(value)),
      ),
    )
    .sort((a, b) => costOf(a.expression) - costOf(b.expression))
  const valuesFrom = (some: readonly Derived[]): DataExpression[] => [
    ...paths,
    ...some.map(({ expression }) => expression),
    ...(outer?.paths ?? []),
  ]
  const words = paths.filter((path) => isVocabulary(path, valuesOf(path)))
  const near = paths.filter((path) => distanceOf(path) <= 2)
  return {
    variables,
    scopes,
    depth: outer ? outer.depth + 1 : 0,
    paths,
    values: valuesFrom(derived),
    scalars: valuesFrom(derived.filter(({ mayBeScalar }) => mayBeScalar)),
    words: [...words, ...(outer?.words ?? [])],
    conditions: conditionsOf(near, words, scopes, outer !== undefined),
  }
}

/** How deeply a path is nested. `input.word` counts the same as `expected`. */
function distanceOf(expression: DataExpression): number {
  const path = pathOf(expression)
  return path[0] === 'input' ? Math.abs(path.length - 2) : path.length - 1
}

function partsOf(whole: DataExpression, values: readonly unknown[]): DataExpression[] {
  const path = pathOf(whole)
  const objects = values.filter(isObject)
  const keys = [...new Set(objects.flatMap(Object.keys))]
  // A key that is data, such as a counted word, would copy a case into the generator.
  const results = objects.filter((object) => !isError(object))
  const isMap =
    path.join() !== 'input' &&
    (keys.length > MAX_FIELDS || (path.length > 1 && keysAreData(results)))
  const fields = (isMap ? keys.filter((key) => key === 'error') : keys).map((key) =>
    apply('field', whole, constant(key)),
  )

  const lists = values.filter(Array.isArray)
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0)
  const positions = Array.from({ length: longest > MAX_POSITIONS ? 1 : longest }, (_, index) =>
    apply('index', whole, constant(index)),
  )
  // The last of several steps is often the one whose result is checked.
  const areSteps = path.length === 2 && longest > 1 && lists.flat().every(isObject)
  return [...fields, ...(areSteps ? [apply('last', whole)] : []), ...positions]
}

interface Derived {
  expression: DataExpression
  mayBeScalar: boolean
}

const transforms = new Map<string | undefined, [string, Operator][]>()

/** The operators to try on the data itself, or on the result of the operator `previous`. */
function transformsAfter(previous: string | undefined): [string, Operator][] {
  if (!transforms.has(previous))
    transforms.set(
      previous,
      Object.entries<Operator>(OPERATORS).filter(
        ([, { triedAfter }]) =>
          triedAfter && (previous === undefined || triedAfter.includes(previous)),
      ),
    )
  return transforms.get(previous)!
}

/** Applies each operator that accepts some of the values, and then those that may follow it. */
function derivedFrom(
  inner: DataExpression,
  values: readonly unknown[],
  previous?: string,
): Derived[] {
  return transformsAfter(previous).flatMap(([name, { accepts, evaluate, isConversion }]) => {
    const accepted = values.filter((value) => accepts(value))
    if (accepted.length === 0 && !(previous && isConversion)) return []
    const expression = apply(name as OperatorName, inner)
    const results = sampleEvenly(accepted, PREVIEWS).map((value) => withoutLayout(evaluate(value)))
    const mayBeScalar = [...results, ...(isConversion ? values : [])].some(isScalar)
    return [{ expression, mayBeScalar }, ...derivedFrom(expression, results, name)]
  })
}

function isScalar(value: unknown): boolean {
  if (value instanceof MarkedValue) return isScalar(value.value)
  return !isCollection(value) && !(value instanceof Set || value instanceof Map)
}

/** Whether a path has so few different values that it can choose a branch or a table entry. */
function isVocabulary(expression: DataExpression, given: readonly unknown[]): boolean {
  const path = pathOf(expression)
  const values = given.filter((value) => !isError(value))
  if (values.length === 0 || typeof path.at(-1) === 'number') return false
  // In a suite of several properties, only some of the results may be booleans.
  const isFlag = (value: unknown): boolean => typeof value === 'boolean'
  if (path.at(-1) === 'expected' ? values.some(isFlag) : values.every(isFlag)) return true
  if (!values.every((value) => typeof value === 'string')) return false
  if (path[0] === 'property' || path.at(-1) === 'error' || values.some(isPseudoCode)) return true
  const { size } = new Set(values)
  return size <= MAX_WORDS && size <= values.length * 0.6
}
