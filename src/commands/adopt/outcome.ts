// What `adopt` reports.

/** What the maintainer has asked for, besides the exercises. */
export interface Wishes {
  /** `false` switches the library's modules off. */
  library?: boolean
  /** Gives each generated test upstream's wording, in place of the title or name that it had. */
  upstreamTitles?: boolean
  /** Adopts an exercise however few of its cases can be generated. */
  partial?: boolean
  /**
   * Takes the generated test in place of the old one: for every case, or for those that have one of
   * these descriptions, or a UUID that starts so. It implies `partial`.
   */
  accept?: true | readonly string[]
  /** The module to start from, where the exercise has none yet. */
  from?: 'learned' | 'library'
  /** Gives each outcome an `explanation`. */
  explain?: boolean
}

export interface Candidate {
  /** `learned` from the old suite; the `library`'s; found by a `search`; or the `track`'s own. */
  origin: 'learned' | 'library' | 'search' | 'track'
  /** The module's text. */
  source: string
  /** The text of its layout file. */
  layout?: string
}

/** A case for which a candidate has not the old test, or one that the example fails. */
export interface Miss {
  description: string
  uuid?: string
  expected: string
  actual: string
  /** The generated test, if the example fails it. */
  code?: string
  reason?: string
  /** The title and the line of the old test. */
  test?: string
  line?: number
  /** The lines of the old test's code and of the generated code. */
  diff?: string
  /** Given if the candidate has no test for the case. */
  data?: NewTest['data']
}

/** An old test whose tokens change. */
export interface ChangedTest {
  description: string
  uuid?: string
  diff: string
}

type CaseData = Omit<NewTest, 'code'>

/** What was read, what was paired with what, and which candidates were tried. */
export interface Explanation {
  tests: { title: string; line: number; case?: CaseData; outcome: string }[]
  /** The lines of the statements that make tests which cannot be read one by one. */
  loops: number[]
  /** The included cases that no old test was paired with. */
  unpaired: CaseData[]
  /** Each has the number of old tests that it gives, or the error that stopped it. */
  candidates: (Candidate & { same?: number; error?: string })[]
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
  /** The old tests that are generated with other tokens, and that the gate finds the same. */
  rewritten?: ChangedTest[]
  /** The old tests that make way for another test, or are gone. */
  changed?: ChangedTest[]
  /** The included cases that get no generated test, each with the reason. */
  handWritten?: { description: string; uuid?: string; reason: string }[]
  /** The number of pairs of markers. */
  regions?: number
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
  explanation?: Explanation
}

/** Why an exercise is not adopted. */
export type Refusal = Pick<
  AdoptOutcome,
  'status' | 'reason' | 'advice' | 'generator' | 'closest' | 'explanation'
>
