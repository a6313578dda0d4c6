export interface CaseCounts {
  included: number
  excluded: number
  /** Pinned or upstream, and not in `tests.toml`. */
  undecided: number
}

/** The counts are absent if the exercise has no cases, or they cannot be read. */
export interface ExerciseStatus extends Partial<CaseCounts> {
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
