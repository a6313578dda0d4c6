// Orders the cases by the runs in a layout file's `order`.
import { keyOfCase, type Case } from '../../track/cases/case.ts'
import type { OrderRun } from './file.ts'

/** Whether two cases are in the same group and have the same property. */
export function areSiblings(first: Case, second: Case): boolean {
  return first.property === second.property && first.groups.join('\n') === second.groups.join('\n')
}

/**
 * Returns the index of each case's run. A case is in the same run as the case before it in the
 * data, so a new case needs no entry, and an excluded case can still start a run. If a run starts
 * in the middle of a group, and no earlier case of that group starts one, the earlier cases join
 * that run.
 */
export function runsOf(order: readonly OrderRun[], known: readonly Case[]): Map<Case, number> {
  const starts = known.map((item) => order.findIndex(({ from }) => from === keyOfCase(item)))
  const runs = new Map<Case, number>()
  let run = 0
  for (const [index, item] of known.entries()) {
    if (starts[index]! >= 0) run = starts[index]!
    else if (index === 0 || !areSiblings(item, known[index - 1]!)) {
      const next = known.findIndex(
        (other, at) => at > index && (starts[at]! >= 0 || !areSiblings(item, other)),
      )
      if (next >= 0 && areSiblings(item, known[next]!)) run = starts[next]!
    }
    runs.set(item, run)
  }
  return runs
}
