import { mostCommon } from '../../support/collections.ts'
import { isObject } from '../../support/values.ts'

/** With fewer entries, a key may be in all of them by chance. */
const FEWEST_ENTRIES = 3

/**
 * Adds the keys that all other entries in config.json have, because the track's tools may require
 * them. A list starts empty, and any other key gets its most common value.
 */
export function withCommonKeys<Entry extends object>(
  list: readonly unknown[],
  entry: Entry,
): Entry {
  const others = list.filter(isObject)
  if (others.length < FEWEST_ENTRIES) return entry
  const added = Object.keys(others[0]!)
    .filter((key) => !(key in entry) && others.every((other) => key in other))
    .map((key): [string, unknown] => {
      const values = others.map((other) => other[key])
      if (values.some(Array.isArray)) return [key, []]
      return [key, JSON.parse(mostCommon(values.map((value) => JSON.stringify(value)))!)]
    })
  return { ...entry, ...Object.fromEntries(added) }
}
