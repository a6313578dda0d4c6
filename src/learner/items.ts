// The lists that the data has, and the search spaces of their items.
import { memoize } from '../support/collections.ts'
import { isObject } from '../support/values.ts'
import {
  apply,
  evaluate,
  nodesOf,
  operatorOf,
  overlap,
  pathOf,
  uses,
  variable,
} from './expression.ts'
import type { Expression, Scope } from './expression.ts'
import type { Search } from './model.ts'
import { costOf } from './ranking.ts'
import { createSearchSpace } from './search-space.ts'

/** A list in the data, with its items in each case that has it. */
export interface DataList {
  expression: Expression
  items: Map<Scope, unknown[]>
  /** By the name of the item's variable. */
  searches: Map<string, ItemSearch>
}

export interface ItemSearch {
  search: Search
  /** For the scope of each case, those of its items. */
  scopes: Map<Scope, Scope[]>
}

/** The conversions that make a list. Any other is found for the item. */
const SPLITTERS = ['chars', 'digits', 'splitLines']

export function isOfEntries(expression: Expression): boolean {
  return uses(expression, 'entries') || uses(expression, 'sortedEntries')
}

/** The lists that have several items in some case. Where a list of the input equals the result, the input goes first. */
export const listsOf = memoize(({ values, scalars, variables, scopes }: Search): DataList[] => {
  const mayBeScalar = new Set(scalars)
  const lists = values.flatMap((expression) => {
    const nodes = nodesOf(expression)
    const isConverted =
      nodes.some((node) => operatorOf(node)?.isConversion) &&
      !nodes.some((node) => node.kind === 'operation' && SPLITTERS.includes(node.name))
    if (isConverted || !variables.includes(pathOf(expression)[0] as string)) return []
    // Any other operator gives the same kind of value whatever it is applied to.
    const { cost = 0, isConversion } = operatorOf(expression) ?? {}
    if (cost > 0 && !isConversion && mayBeScalar.has(expression)) return []
    const found = scopes.map((scope) => [scope, evaluate(expression, scope)] as const)
    const items = new Map(
      found.filter((entry): entry is [Scope, unknown[]] => Array.isArray(entry[1])),
    )
    const all = [...items.values()]
    // An object whose keys are always the same is a record, and so is a pair of a key and an object.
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
})

/** The search is made from the items of every case, since a few do not show which words recur. */
export function searchInItems(
  outer: Search,
  { expression, items, searches }: DataList,
  name: string,
): ItemSearch {
  if (!searches.has(name)) {
    const scopes = new Map(
      [...items].map(([scope, list]) => [scope, list.map((item) => ({ ...scope, [name]: item }))]),
    )
    const space = createSearchSpace([name], [...scopes.values()].flat(), {
      depth: outer.depth,
      // Another item of the same list would fit an item's code only by chance.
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
