// What `adopt` reports.

export interface Candidate {
  /** `learned` from the old suite; the `library`'s; found by a `search`; or the `track`'s own. */
  origin: 'learned' | 'library' | 'search' | 'track'
  /** The module's text. */
  source: string
}

/** A case for which a candidate has not the old test, or one that the example fails. */
export interface Miss {
  description: string
  uuid?: string
  expected: string
  actual: string
  /** The generated test, if the example fails it. */
  code?: string
}

/** A case that the old suite lacked, and the test that was generated for it. */
export interface NewTest {
  description: string
  uuid?: string
  /** `input` and `expected` are JSON text, which keeps big integers. */
  data: { property: string; input: string; expected: string }
  code: string
}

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
  generator?: Candidate
  /** The number of generated tests. */
  tests?: number
  /** The number of those whose cases the old suite lacked. */
  gained?: number
  /** Their titles. */
  gainedTests?: string[]
  /** Their cases and code. */
  newTests?: NewTest[]
  /** The titles of the old tests that stay hand-written. */
  kept?: string[]
  /** The included cases that had no test and get none. */
  untested?: string[]
  /** Those of them that were tried in the shape of their siblings, which the example failed. */
  withheld?: string[]
  /** Those of them for which a test was generated and then held back. */
  heldBack?: (NewTest & { reason: string })[]
  /** What the module assumes on little evidence, for a maintainer to look at. */
  review?: string[]
  /** Each way in which the suite differs from the old one, besides the gained tests. */
  notes?: string[]
  /** Its stub passes, so `update` lists it in `verify.refactoring`. */
  isRefactoring?: boolean
  /** The candidate that came nearest to fitting. */
  closest?: Candidate & { misses: Miss[] }
  /** The templates of the track's former generator, which `update` removes. */
  retired?: { file: string }[]
}

/** Why an exercise is not adopted. */
export type Refusal = Pick<AdoptOutcome, 'status' | 'reason' | 'advice' | 'generator' | 'closest'>
