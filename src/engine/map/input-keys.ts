import { entriesOf } from '../../support/values.ts'
import { supersededIn, type Case } from '../../track/cases/case.ts'
import { isRows, looksLikeGrid } from '../code/marked-value.ts'

/**
 * The order of the positional arguments of each included property. Excluded cases count too, so
 * that excluding a case never moves an argument. A key has no position only if it occurs just in
 * superseded cases, or if it would always be a missing last argument.
 */
export function argumentOrders(
  included: readonly Case[],
  known: readonly Case[] = [],
): Map<string, string[]> {
  const merged = mergedOrders([...known, ...included])
  const superseded = supersededIn(known)
  const live = known.filter(({ uuid }) => !superseded.has(uuid ?? ''))
  const orders = new Map<string, string[]>()
  for (const property of new Set(included.map((item) => item.property))) {
    const isIn = (cases: readonly Case[], key: string): boolean =>
      cases.some((item) => item.property === property && Object.hasOwn(item.input, key))
    const order = merged.get(property)!.filter((key) => isIn(included, key) || isIn(live, key))
    orders.set(property, order.slice(0, order.findLastIndex((key) => isIn(included, key)) + 1))
  }
  return orders
}

/**
 * Merges the key orders of all cases. A new key goes before the first known key that follows it in
 * its case.
 */
function mergedOrders(cases: readonly Case[]): Map<string, string[]> {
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

/**
 * The input keys, and `expected`, that contain a grid in some case. They are laid out as grids in
 * every case.
 */
export function gridKeys(cases: readonly Case[]): Set<string> {
  const keys = new Set<string>()
  const note = (key: string, value: unknown): void => {
    if (isRows(value) && (looksLikeGrid(value) || /^(?:board|grid|rows|lines)$/.test(key)))
      keys.add(key)
  }
  for (const { input, expected } of cases) {
    for (const key of Object.keys(input)) note(key, input[key])
    note('expected', expected)
  }
  return keys
}
