export interface CaseCounts {
  included: number
  excluded: number
  /** Pinned or upstream, and not in `tests.toml`. */
  undecided: number
}

/** An included case that has no generated test. */
export interface OpenCase {
  description: string
  uuid?: string
  /** The title of the hand-written test that seems to cover it. */
  test?: string
  /** Why the suite's generator does not write its test. */
  reason?: string
}

/** A list is absent if it would be empty, or if the suite cannot be read. */
export interface Coverage {
  /** In a suite that has a generator, the cases whose tests are hand-written. */
  handWritten?: OpenCase[]
  /** In such a suite, the titles of the hand-written tests that belong to no included case. */
  ownTests?: string[]
  /** In any suite, the included cases that no test seems to cover. */
  uncovered?: OpenCase[]
}

/** The counts are absent if the exercise has no cases, or they cannot be read. */
export interface ExerciseStatus extends Partial<CaseCounts>, Coverage {
  slug: string
  /** `failed`: it has a generator, but its suite cannot be made. */
  suite: 'generated' | 'stale' | 'hand-written' | 'failed'
  isDeprecated: boolean
  /** Set if its generator is still a starter whose suite means nothing. */
  isUnfinished?: true
  /** Set if its suite has markers, but it has no generator. */
  isOrphaned?: true
  /** Set if upstream has deprecated it, and the track has not. */
  isDeprecatedUpstream?: true
}

export interface MissingExercise {
  slug: string
  hasData: boolean
}
