import { TrackgenError, type Problem } from '../../support/problem.ts'
import { exerciseOf, type Exercise } from '../../track/exercise.ts'
import { matchSlugs, slugsOf, type Track } from '../../track/track.ts'
import type { Changed } from './changed.ts'

/** The options that select exercises. If several are given, their selections are combined. */
export interface ChoiceOptions {
  /** Slugs or globs. */
  exercises?: readonly string[]
  /** Every exercise that the command works on. */
  all?: boolean
  /**
   * The exercises affected since this git ref. `true`: since the branch left the default branch.
   */
  changed?: boolean | string
}

export interface Choice {
  slugs: string[]
  /**
   * The exercises that `all` or `changed` matched, even those that the command does not work on.
   */
  considered: readonly string[]
  changed?: Changed
  problems: Problem[]
}

/** A slug may name any exercise in `known`. Globs, `all` and `changed` select from `eligible`. */
export async function chooseSlugs(
  track: Track,
  { exercises = [], all, changed = false }: ChoiceOptions,
  known: readonly string[],
  eligible: readonly string[],
): Promise<Choice> {
  if (!all && changed === false && exercises.length === 0) {
    throw new TrackgenError('No exercise was specified.', {
      hint: "Give a slug or a path, or run the command in an exercise's folder. To select many exercises, use --changed or --all with generate or verify.",
    })
  }
  const named = matchSlugs(exercises, known, eligible)
  const changes =
    all || changed === false
      ? undefined
      : await (await import('./changed.ts')).findChanges(track, changed, known)
  const considered = all ? known : (changes?.slugs ?? [])
  const found = new Set(considered)
  return {
    slugs: [...new Set([...eligible.filter((slug) => found.has(slug)), ...named.slugs])],
    considered,
    changed: changes?.comparison,
    problems: [...named.problems, ...(changes?.problems ?? [])],
  }
}

/** Throws if no exercise is selected, for a command that has no `changed` option. */
export function requireExercises({ exercises = [], all }: Omit<ChoiceOptions, 'changed'>): void {
  if (!all && exercises.length === 0)
    throw new TrackgenError('No exercise was specified.', {
      hint: 'Give slugs or globs, or --all for every exercise.',
    })
}

/** The track's practice exercises, followed by its concept exercises. */
export function allExercises(track: Track): Exercise[] {
  return (['practice', 'concept'] as const).flatMap((kind) =>
    slugsOf(track, kind).map((slug) => exerciseOf(track, slug, kind)),
  )
}
