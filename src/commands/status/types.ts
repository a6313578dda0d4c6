export interface CaseCounts {
  included: number
  excluded: number
  /** The cases that upstream or the pinned data has, but `tests.toml` does not list. */
  undecided: number
}

/** An included case that has no generated test. */
export interface UngeneratedCase {
  description: string
  uuid?: string
  /** The title of the hand-written test that seems to cover it. */
  test?: string
  /** Why the suite's generator does not write its test. */
  reason?: string
}

/** Each list is absent if it would be empty, or if the suite cannot be read. */
export interface Coverage {
  /** In a suite that has a generator, the cases whose tests are hand-written. */
  handWritten?: UngeneratedCase[]
  /**
   * In a suite that has a generator, the titles of hand-written tests that match no included case.
   */
  ownTests?: string[]
  /** In any suite, the included cases that no test seems to cover. */
  uncovered?: UngeneratedCase[]
}

/** The counts are absent if the exercise has no cases, or they cannot be read. */
export interface ExerciseStatus extends Partial<CaseCounts>, Coverage {
  slug: string
  /** `failed`: the exercise has a generator, but generating its suite fails. */
  suite: 'generated' | 'stale' | 'hand-written' | 'failed'
  isDeprecated: boolean
  /** Set if the generator is still an unedited starter, so that its suite tests nothing yet. */
  isUnfinished?: true
  /** Set if the suite has markers, but the exercise has no generator. */
  isOrphaned?: true
  /** Set if upstream has deprecated the exercise, but the track has not. */
  isDeprecatedUpstream?: true
}

export interface MissingExercise {
  slug: string
  hasData: boolean
}
