import { count } from '../../support/words.ts'
import { withStatus } from '../../runner/job.ts'
import type { Candidate, Closest, Shortlist } from './candidates.ts'
import type { Subject } from './subject.ts'
import { isTooSlow, type Trial } from './trial.ts'

export interface AdoptOutcome {
  slug: string
  /**
   * - `adopted`: a generator fits, and is written. `fits`: the same, without `update`.
   * - `no-fit`: none fits. `left-alone`: adopting would not be safe.
   * - `no-data`: there is nothing to generate from. `generated`: it has a generator already.
   * - `failed`: a file cannot be read or written; `problems` says which.
   */
  status: 'adopted' | 'fits' | 'no-fit' | 'left-alone' | 'no-data' | 'generated' | 'failed'
  reason?: string
  /** What to try, if it is not adopted. */
  advice?: string
  generator?: Pick<Candidate, 'origin' | 'source'>
  /** The number of generated tests. */
  tests?: number
  /** The number of those whose cases the old suite lacked. */
  gained?: number
  /** Their titles. */
  gainedTests?: string[]
  /** The titles of the hand-written tests that move below the last marker. */
  kept?: string[]
  /** Where the new suite is stricter or laxer than the old. */
  notes?: string[]
  closest?: Closest
  /** The templates of the track's former generator, which `update` removes. */
  retired?: { file: string }[]
}

/** Says why nothing fits, with the candidate that fails the fewest cases. */
export function noFit(
  { exercise: { slug }, included }: Subject,
  list: Shortlist,
  trials: readonly Trial[],
): AdoptOutcome {
  const tried = trials
    .filter(({ result }) => result.fault === undefined && withStatus(result, 'failed').length > 0)
    .map(({ origin, source, result }): Closest => ({
      origin,
      source,
      misses: withStatus(result, 'failed').map(({ name, expected, actual, message }) => ({
        description: name,
        expected: expected ?? 'a pass',
        actual: actual ?? message?.split('\n')[0] ?? 'a failure',
      })),
    }))
  const [closest] = [list.closest ?? [], tried]
    .flat()
    .sort((a, b) => a.misses.length - b.misses.length)
  const fault = trials
    .find(({ result }) => result.fault !== undefined)
    ?.result.fault?.split('\n')[0]
  const slow = trials.find(isTooSlow)?.result.fault?.split('\n')[0]
  if (slow)
    return { slug, status: 'no-fit', reason: `${slow} If it is only slow, raise --timeout.` }
  const isNear = closest !== undefined && closest.misses.length < included.length
  const fails =
    closest &&
    `The closest candidate fails ${closest.misses.length} of ${count(included.length, 'case')}.`
  const silence = closest?.misses.every(({ actual }) => actual.startsWith('no answer'))
    ? ` It gives ${closest.misses[0]!.actual}.`
    : ''
  const reason = (isNear ? fails : (list.reason ?? fails ?? fault)) ?? 'No candidate passes.'
  return { slug, status: 'no-fit', reason: reason + silence, closest }
}
