/**
 * Groups the items that have the same key. Groups are in the order that their keys first appear.
 */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return [...groups.values()]
}

/** Picks at most `most` items, evenly spaced from the first to the last. */
export function sampleEvenly<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items
  const step = (items.length - 1) / (most - 1)
  return Array.from({ length: most }, (_, index) => items[Math.round(index * step)]!)
}

/** Caches a function's result for each object that it is called with. */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>()
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key))
    return results.get(key)!
  }
}

/** The value that occurs most often. A tie goes to the value that comes first. */
export function mostCommon<T extends string | number>(values: readonly T[]): T | undefined {
  return groupBy(values, String).sort((a, b) => b.length - a.length)[0]?.[0]
}
