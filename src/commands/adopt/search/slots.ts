import { entriesOf, isObject } from '../../../support/values.ts'
import { isIdentifier } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'

/** A piece of the input that can be an argument: `phrase`, or `key.a`. */
export interface Slot {
  path: string[]
  /** Its value in each case that has it. */
  values: unknown[]
}

/** The ways to cut the input into slots: by key, then with objects opened a level at a time. */
export function slotSets(keys: readonly string[], cases: readonly Case[]): Slot[][] {
  const slotOf = (path: string[], owners: unknown[]): Slot => ({
    path,
    values: owners.flatMap((owner) =>
      isObject(owner) && Object.hasOwn(owner, path.at(-1)!) ? [owner[path.at(-1)!]] : [],
    ),
  })
  const open = (slot: Slot): Slot[] => {
    const fields = fieldsOf(slot.values)
    return fields.length > 0
      ? fields.map((key) => slotOf([...slot.path, key], slot.values))
      : [slot]
  }
  const sets = [
    keys.map((key) =>
      slotOf(
        [key],
        cases.map(({ input }) => input),
      ),
    ),
  ]
  for (let depth = 0; depth < 2; depth++) {
    const last = sets.at(-1)!
    const opened = last.flatMap(open)
    if (opened.some((slot) => !last.includes(slot))) sets.push(opened)
  }
  return sets
}

/** The keys of objects that all have the same ones. */
export function fieldsOf(values: readonly unknown[]): string[] {
  const shapes = new Set(
    values.map((value) => (isObject(value) ? Object.keys(value).sort().join() : '')),
  )
  const [first] = values
  const fields = shapes.size === 1 && isObject(first) ? entriesOf(first).map(([key]) => key) : []
  return fields.every(isIdentifier) ? fields : []
}
