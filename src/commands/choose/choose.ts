import { TrackgenError, type Problem } from '../../support/problem.ts'
import { matchSlugs, type Track } from '../../track/track.ts'
import type { Changed } from './changed.ts'

/** The ways to choose exercises. They add up. */
export interface ChoiceOptions {
  /** Slugs or globs. */
  exercises?: readonly string[]
  /** Every exercise that the command works on. */
  all?: boolean
  /** Those that differ from this git ref; `true` for where the branch left the default branch. */
  changed?: boolean | string
}

export interface Choice {
  slugs: string[]
  /** The exercises that `all` or `changed` took in, whether or not the command works on them. */
  considered: readonly string[]
  changed?: Changed
  problems: Problem[]
}

/** A slug may name any of `known`. Globs, `all` and `changed` choose among `eligible`. */
export async function chooseSlugs(
  track: Track,
  { exercises = [], all, changed = false }: ChoiceOptions,
  known: readonly string[],
  eligible: readonly string[],
): Promise<Choice> {
  if (!all && changed === false && exercises.length === 0) {
    throw new TrackgenError('No exercise is named.', {
      hint: "Give a slug or a path, or run the command in an exercise's folder. For many, generate and verify take --changed and --all.",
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

/** For a command that takes named exercises or `all`, and has no `changed`. */
export function requireExercises({ exercises = [], all }: Omit<ChoiceOptions, 'changed'>): void {
  if (!all && exercises.length === 0)
    throw new TrackgenError('No exercise is named.', {
      hint: 'Give slugs or globs, or --all for every exercise.',
    })
}
