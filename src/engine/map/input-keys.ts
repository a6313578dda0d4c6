import { entriesOf } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
import { isRows, looksLikeGrid } from '../code/marked.ts'

/**
 * The order of each property's positional arguments. Cases may order their keys differently or
 * lack some: the first case to show a key decides, and the key goes before the next one known.
 */
export function argumentOrders(cases: readonly Case[]): Map<string, string[]> {
  const orders = new Map<string, string[]>()
  for (const { property, input } of cases) {
    const order = orders.get(property) ?? []
    orders.set(property, order)
    if (Object.keys(input).every((key) => order.includes(key))) continue
    const keys = entriesOf(input).map(([key]) => key)
    for (const [index, key] of keys.entries()) {
      if (order.includes(key)) continue
      const positions = keys
        .slice(index)
        .map((later) => order.indexOf(later))
        .filter((at) => at !== -1)
      order.splice(Math.min(order.length, ...positions), 0, key)
    }
  }
  return orders
}

/** The input keys, and `expected`, that hold a grid in some case, so that all are laid out alike. */
export function gridKeys(cases: readonly Case[]): Set<string> {
  const keys = new Set<string>()
  for (const { input, expected } of cases) {
    for (const [key, value] of [...Object.entries(input), ['expected', expected] as const]) {
      if (looksLikeGrid(value) || (isRows(value) && /^(?:board|grid|rows|lines)$/.test(key)))
        keys.add(key)
    }
  }
  return keys
}
