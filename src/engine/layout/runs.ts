// The order of the cases, as the runs of a layout file give it.
import { keyOfCase, type Case } from '../../track/cases/case.ts'
import type { Run } from './file.ts'

/** Whether the data has two cases in one group, and for one property. */
export function areSiblings(first: Case, second: Case): boolean {
  return first.property === second.property && first.groups.join('\n') === second.groups.join('\n')
}

/**
 * For each case, the index of its run. A case follows the one before it in the data, so a new case
 * needs no entry, and an excluded one still holds its run's place. Cases that come before the first
 * run to start among their siblings join that run.
 */
export function runsOf(order: readonly Run[], known: readonly Case[]): Map<Case, number> {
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
