// Finds the position of a new exercise in the list of practice exercises in config.json.

/** Every track starts with this exercise, so it stays at the top of a sorted list. */
const TUTORIAL = 'hello-world'

export interface ListedExercise {
  slug: string
  name?: unknown
  difficulty?: unknown
  status?: unknown
}

export interface Position {
  index: number
  /** True if the list is sorted by difficulty, so the entry must move if its difficulty changes. */
  dependsOnDifficulty: boolean
}

type Key = (entry: ListedExercise) => string | number

const difficulty: Key = (entry) => Number(entry.difficulty)
/** The site shows a difficulty as easy, medium or hard. */
const level: Key = (entry) => [4, 8].filter((least) => Number(entry.difficulty) >= least).length
const NAMES: Key[] = [
  ({ name }) => String(name).toLowerCase(),
  ({ slug }) => slug,
  ({ name }) => String(name),
]

/** The sort orders that tracks use, from the strictest to the loosest. */
const ORDERS: Key[][] = [
  ...NAMES.flatMap((name) => [[difficulty, name], [level, name], [name]]),
  [difficulty],
  [level],
]

/** A shorter list is often in order by chance. */
const FEWEST_ENTRIES = 3

/** The position that keeps a sorted list sorted, or the end of an unsorted list. */
export function positionIn(list: readonly ListedExercise[], added: ListedExercise): Position {
  const sortable = list[0]?.slug === TUTORIAL ? list.slice(1) : list
  // Some tracks move deprecated exercises to the end, or do not sort them.
  const active = sortable.filter(({ status }) => status !== 'deprecated')
  for (const keys of active.length < FEWEST_ENTRIES ? [] : ORDERS) {
    const entries = [sortable, active].find((items) =>
      items.slice(1).every((item, index) => isInOrder(keys, items[index]!, item)),
    )
    // If all exercises rank the same, the list is no evidence for this order.
    if (!entries || isInOrder(keys, entries.at(-1)!, entries[0]!)) continue
    if (added.slug === TUTORIAL) return { index: 0, dependsOnDifficulty: false }
    const next = entries.find((item) => !isInOrder(keys, item, added))
    return {
      index: next ? list.indexOf(next) : list.indexOf(entries.at(-1)!) + 1,
      dependsOnDifficulty: !NAMES.includes(keys[0]!),
    }
  }
  return { index: list.length, dependsOnDifficulty: false }
}

function isInOrder(keys: readonly Key[], first: ListedExercise, second: ListedExercise): boolean {
  const deciding = keys.find((key) => key(first) !== key(second))
  return deciding === undefined || deciding(first) < deciding(second)
}
