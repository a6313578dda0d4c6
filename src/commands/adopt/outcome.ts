// The public types of `adopt`: the maintainer's choices, and the outcome for each exercise.

/** The options that control how an exercise is adopted. */
export interface AdoptChoices {
  /** `false` means that library generators are not tried. */
  library?: boolean
  /** Use upstream's descriptions instead of the tests' existing titles or names. */
  upstreamTitles?: boolean
  /** Adopt an exercise even if fewer than two thirds of its cases can be generated. */
  partial?: boolean
  /**
   * Replace existing tests with the generated tests even if they differ. `true` means every case. A
   * list names cases by their description or by the start of their UUID. This implies `partial`.
   */
  accept?: true | readonly string[]
  /** The generator to start from, if the exercise has none yet. */
  from?: 'learned' | 'library'
  /** Add an `explanation` to each outcome. */
  explain?: boolean
}

/** A generator that `adopt` has tried or chosen. */
export interface CandidateGenerator {
  /**
   * `learned` from the existing suite, copied from the `library`, found by a `search` through
   * declarative options, or already in the `track`.
   */
  origin: 'learned' | 'library' | 'search' | 'track'
  /** The generator's source code. */
  source: string
  /** The text of its layout file. */
  layout?: string
}

/** A case whose existing test a candidate does not reproduce, or whose new test fails. */
export interface Mismatch {
  description: string
  uuid?: string
  expected: string
  actual: string
  /** The generated test, if it failed a check or a run. */
  code?: string
  reason?: string
  /** The title of the existing test. `line` is its line number. */
  test?: string
  line?: number
  /** A diff from the existing test's code to the generated code. */
  diff?: string
  /** The case's data, if the candidate generates no test for the case. */
  data?: NewTest['data']
}

/** An existing test whose code changes. */
export interface ChangedTest {
  description: string
  uuid?: string
  diff: string
}

type CaseData = Omit<NewTest, 'code'>

/** Which tests were read, which cases they were paired with, and which generators were tried. */
export interface Explanation {
  tests: { title: string; line: number; case?: CaseData; outcome: string }[]
  /** The line numbers of loops and other statements whose tests cannot be read individually. */
  loops: number[]
  /** The included cases that no existing test was paired with. */
  unpaired: CaseData[]
  /** `same` counts the existing tests that a candidate reproduces. `error` is why it failed. */
  candidates: (CandidateGenerator & { same?: number; error?: string })[]
}

/** A case that had no test before, and the test that was generated for it. */
export interface NewTest {
  description: string
  uuid?: string
  /** `input` and `expected` are JSON text, so that big integers stay exact. */
  data: { property: string; input: string; expected: string }
  code: string
}

export interface AdoptOutcome {
  slug: string
  /**
   * - `adopted`: a generator was found and written.
   * - `fits`: a generator was found, but nothing was written because `update` is not set.
   * - `no-fit`: no generator reproduces enough tests, or its new tests fail.
   * - `left-alone`: the exercise was skipped, because adopting it would not be safe.
   * - `no-data`: the exercise has no cases to generate tests from.
   * - `generated`: the exercise already has a generator.
   * - `failed`: a file cannot be read or written. `problems` says which.
   */
  status: 'adopted' | 'fits' | 'no-fit' | 'left-alone' | 'no-data' | 'generated' | 'failed'
  reason?: string
  /** What to try next, if the exercise is not adopted. */
  advice?: string
  generator?: CandidateGenerator
  /** The number of generated tests. */
  tests?: number
  /** How many of the generated tests are new: their cases had no test before. */
  gained?: number
  /** The descriptions of the new tests' cases. */
  gainedTests?: string[]
  /** The data and the code of the new tests. */
  newTests?: NewTest[]
  /** The existing tests whose code is written differently now, but is equivalent. */
  rewritten?: ChangedTest[]
  /** The existing tests that are replaced by a different test, or removed. */
  changed?: ChangedTest[]
  /** The included cases that get no generated test, each with the reason. */
  handWritten?: { description: string; uuid?: string; reason: string }[]
  /** The number of pairs of markers. */
  regions?: number
  /** The titles of the existing tests that stay hand-written. */
  kept?: string[]
  /** The included cases that had no test and get none. */
  untested?: string[]
  /** The cases whose generated test was held back because the example solution failed it. */
  withheld?: string[]
  /** The cases whose generated test was held back for any reason, with that test. */
  heldBack?: (NewTest & { reason: string })[]
  /** What the generator assumes on little evidence. A maintainer should review these points. */
  review?: string[]
  /** The differences between the new suite and the existing suite, apart from the new tests. */
  notes?: string[]
  /** The stub passes the suite, so `update` adds the exercise to `verify.refactoring`. */
  isRefactoring?: boolean
  /** If the exercise cannot be adopted: the best candidate, and the cases that it gets wrong. */
  closest?: CandidateGenerator & { misses: Mismatch[] }
  /** The templates of the track's previous test generator, which `update` removes. */
  retired?: { file: string }[]
  explanation?: Explanation
}

/** Why an exercise is not adopted. */
export type Refusal = Pick<
  AdoptOutcome,
  'status' | 'reason' | 'advice' | 'generator' | 'closest' | 'explanation'
>
