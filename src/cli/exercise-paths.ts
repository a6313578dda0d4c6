// Lets the user name an exercise by a path inside it, or by running a command in its folder.
import fs from 'node:fs'
import path from 'node:path'
import { exists, isInside } from '../support/files/paths.ts'
import { TrackgenError } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { slugOfPath } from '../track/exercise.ts'
import { findTrackRoot, nearestTrack } from '../track/root.ts'
import type { CliCommand } from './command.ts'

/** The options that select exercises. */
interface ExerciseOptions {
  trackDir?: string
  exercises?: readonly string[]
  exercise?: readonly string[]
  slug?: string
  all?: boolean
  changed?: boolean | string
}

export function selectsNoExercise({
  exercises = [],
  all,
  changed = false,
}: ExerciseOptions): boolean {
  return exercises.length === 0 && !all && changed === false
}

/** Replaces each path in the options by its slug, or defaults to the current folder's exercise. */
export function withSlugs<T extends ExerciseOptions>(
  { needsExercise }: CliCommand<never>,
  given: T,
): T {
  const options =
    needsExercise && given.slug !== undefined ? { ...given, exercises: [given.slug] } : given
  const here = userFolder()
  const paths = [options.exercises ?? [], options.exercise ?? []]
    .flat()
    .filter((word) => /[/\\.]/.test(word))
  const usesCurrentFolder = needsExercise && selectsNoExercise(options)
  if (paths.length === 0 && !usesCurrentFolder) return options

  const trackDir =
    options.trackDir ?? nearestTrack(here) ?? nearestTrack(path.resolve(here, paths[0] ?? '.'))
  const root = fs.realpathSync.native(findTrackRoot(trackDir))
  if (usesCurrentFolder) {
    const slug = slugOfPath(root, here)
    return slug === undefined ? options : { ...options, exercises: [slug] }
  }
  const toSlug = (word: string): string => (paths.includes(word) ? slugAt(root, here, word) : word)
  return {
    ...options,
    trackDir,
    ...(options.exercises && { exercises: options.exercises.map(toSlug) }),
    ...(options.exercise && { exercise: options.exercise.map(toSlug) }),
  }
}

function slugAt(root: string, here: string, word: string): string {
  const candidates = [here, root].map((from) => path.resolve(from, word))
  const found = candidates.find(exists)
  if (found === undefined) {
    // A deleted file or a quoted glob may still contain a slug. If not, the command rejects it.
    const parts = /[/\\]/.test(word) ? word.split(/[/\\.]/) : []
    return (
      candidates
        .map((file) => slugOfPath(root, file))
        .find((slug) => slug && parts.includes(slug)) ?? word
    )
  }
  const slug = slugOfPath(root, found) ?? slugOfPath(root, fs.realpathSync.native(found))
  if (slug !== undefined) return slug
  throw new TrackgenError(
    `The path ${quote(word)} is not in any exercise of the track at ${root}.`,
    {
      hint: "Give a slug, or the path of an exercise's folder, one of its files, its generator or its pinned data.",
    },
  )
}

/** `npm run` changes to the package's folder, and saves the user's folder in INIT_CWD. */
function userFolder(): string {
  const { INIT_CWD: before } = process.env
  return before && isInside(process.cwd(), before) ? before : process.cwd()
}
