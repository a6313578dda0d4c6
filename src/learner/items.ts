// Finds the lists in the data that a loop could go through, and builds the search space for one
// item of a list.
import { memoize } from '../support/collections.ts'
import { isObject } from '../support/values.ts'
import {
  apply,
  evaluate,
  nodesOf,
  operatorOf,
  overlap,
  pathOf,
  usesOperator,
  variable,
} from './expression.ts'
import type { DataExpression, DataScope } from './expression.ts'
import type { SearchContext } from './model.ts'
import { costOf } from './evidence.ts'
import { createSearchSpace } from './search-space.ts'

/** A list in the data, with its items in each case that has it. */
export interface DataList {
  expression: DataExpression
  items: Map<DataScope, unknown[]>
  /** A cache of searches, by the name of the loop's variable. */
  searches: Map<string, ItemSearch>
}

export interface ItemSearch {
  search: SearchContext
  /** Maps the scope of each case to the scopes of its items. */
  scopes: Map<DataScope, DataScope[]>
}

/** The conversions that produce a list. Any other conversion is learned for the item instead. */
const SPLITTERS = ['chars', 'digits', 'splitLines']

export function isOfEntries(expression: DataExpression): boolean {
  return usesOperator(expression, 'entries') || usesOperator(expression, 'sortedEntries')
}

/** The lists with several items in some case: the cheapest first, and inputs before results. */
export const listsOf = memoize(
  ({ values, scalars, variables, scopes }: SearchContext): DataList[] => {
    const mayBeScalar = new Set(scalars)
    const lists = values.flatMap((expression) => {
      const nodes = nodesOf(expression)
      const isConverted =
        nodes.some((node) => operatorOf(node)?.isConversion) &&
        !nodes.some((node) => node.kind === 'operation' && SPLITTERS.includes(node.name))
      if (isConverted || !variables.includes(pathOf(expression)[0] as string)) return []
      // Unlike a conversion, any other operator always returns the same kind of value.
      const { cost = 0, isConversion } = operatorOf(expression) ?? {}
      if (cost > 0 && !isConversion && mayBeScalar.has(expression)) return []
      const found = scopes.map((scope) => [scope, evaluate(expression, scope)] as const)
      const items = new Map(
        found.filter((entry): entry is [DataScope, unknown[]] => Array.isArray(entry[1])),
      )
      const all = [...items.values()]
      // Skip records: an object whose keys hardly vary, and a pair of a key and an object.
      const isRecord = isOfEntries(expression)
        ? new Set(all.map((pairs) => (pairs as string[][]).map(([key]) => key).join())).size <= 2
        : all.some((list) => list.some(isObject) && !isObject(list[0]))
      return all.some(({ length }) => length > 1) && !isRecord
        ? { expression, items, searches: new Map() }
        : []
    })
    const isResult = ({ expression }: DataList): number =>
      Number(pathOf(expression)[0] === 'expected')
    return lists.sort(
      (a, b) => costOf(a.expression) - costOf(b.expression) || isResult(a) - isResult(b),
    )
  },
)

/** Uses the items of all cases, because a few cases would not show which words recur. */
export function searchInItems(
  outer: SearchContext,
  { expression, items, searches }: DataList,
  name: string,
): ItemSearch {
  if (!searches.has(name)) {
    const scopes = new Map(
      [...items].map(([scope, list]) => [scope, list.map((item) => ({ ...scope, [name]: item }))]),
    )
    const space = createSearchSpace([name], [...scopes.values()].flat(), {
      depth: outer.depth,
      // Another item of the same list would match an item's code only by coincidence.
      paths: outer.paths.filter((path) => !overlap(pathOf(path), pathOf(expression))),
      words: outer.words.filter((path) => pathOf(path).at(-1) === 'error'),
    })
    // The last step is often the one whose result is checked.
    const isLast =
      name === 'step' && outer.paths.includes(expression)
        ? [apply('isLastOf', variable(name), expression)]
        : []
    searches.set(name, {
      search: { ...outer, ...space, conditions: [...space.conditions, ...isLast] },
      scopes,
    })
  }
  return searches.get(name)!
}
