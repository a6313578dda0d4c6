import path from 'node:path'
import picomatch from 'picomatch'
import { toProblem, TrackgenError, type Problem } from '../support/problem.ts'
import { didYouMean } from '../support/suggest.ts'
import { quote } from '../support/words.ts'
import { readJson } from '../support/files/json.ts'
import { isFolder, listFolder } from '../support/files/paths.ts'
import { validateJson } from '../support/files/validate.ts'
import { findTrackRoot } from './root.ts'
import { readSettings, type Settings } from './settings.ts'

export type FileRole = 'solution' | 'test' | 'example' | 'exemplar' | 'editor' | 'invalidator'
export type FileLists = Partial<Record<FileRole, string[]>>
export type ExerciseKind = 'practice' | 'concept'

export interface ExerciseEntry {
  slug: string
  name?: string
  status?: string
}

/** The parts of a track's `config.json` that commands other than `lint` rely on. */
export interface TrackConfig {
  language?: string
  slug?: string
  files?: FileLists
  exercises?: Partial<Record<ExerciseKind, ExerciseEntry[]>> & { foregone?: string[] }
}

export interface Track {
  root: string
  settings: Settings
  config: TrackConfig
}

/** The options of every function that works on a track. */
export interface TrackOptions {
  /** By default, the nearest track at or above the current folder. */
  trackDir?: string
}

export function openTrack({ trackDir }: TrackOptions = {}): Track {
  const root = findTrackRoot(trackDir)
  const settings = readSettings(root)
  const file = readJson(path.join(root, 'config.json'))
  return { root, settings, config: file ? validateJson<TrackConfig>('config-basics', file) : {} }
}

export function isSlug(text: string): boolean {
  return /^[a-z0-9]+(?:-[a-z0-9]+)*$/.test(text)
}

export function refuseBadSlug(slug: string): void {
  if (isSlug(slug)) return
  throw new TrackgenError(`${quote(slug)} is not a slug.`, {
    hint: 'A slug has lower-case letters, digits and single hyphens, such as "two-fer".',
  })
}

/** The exercises that `config.json` lists or that have a folder, in alphabetical order. */
export function slugsOf({ root, config }: Track, kind: ExerciseKind = 'practice'): string[] {
  const parent = path.join(root, 'exercises', kind)
  const folders = listFolder(parent).filter(
    (name) => isSlug(name) && isFolder(path.join(parent, name)),
  )
  const listed = config.exercises?.[kind]?.map(({ slug }) => slug) ?? []
  return [...new Set([...listed, ...folders])].sort()
}

/**
 * Resolves the slugs and globs that the user typed. A slug must be in `known`, and a glob selects
 * from `eligible`. A pattern that matches nothing adds a problem, but does not stop the others.
 */
export function matchSlugs(
  patterns: readonly string[],
  known: readonly string[],
  eligible: readonly string[] = known,
): { slugs: string[]; problems: Problem[] } {
  const problems: Problem[] = []
  const slugs = patterns.flatMap((pattern) => {
    try {
      return /[*?[{]/.test(pattern) ? matchGlob(pattern, eligible) : matchSlug(pattern, known)
    } catch (error) {
      problems.push(toProblem(error))
      return []
    }
  })
  return { slugs: [...new Set(slugs)], problems }
}

function matchGlob(pattern: string, eligible: readonly string[]): string[] {
  const isMatch = picomatch(pattern)
  const slugs = eligible.filter((slug) => isMatch(slug))
  if (slugs.length > 0) return slugs
  throw new TrackgenError(`No exercise that this command works on matches ${quote(pattern)}.`, {
    hint: 'Run "trackgen status" to list the exercises.',
  })
}

function matchSlug(slug: string, known: readonly string[]): string {
  if (known.includes(slug)) return slug
  const hint = /[/\\.]/.test(slug) ? undefined : didYouMean(slug, known)
  if (!hint) refuseBadSlug(slug)
  throw new TrackgenError(`The track has no exercise ${quote(slug)}.`, {
    hint: hint ?? `To add it, run "add-practice-exercise ${slug}".`,
  })
}
