import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { TrackgenError, type Problem } from '../../support/problem.ts'
import { createAll } from '../../support/edit/create.ts'
import { editJson } from '../../support/edit/json.ts'
import type { FileChange } from '../../support/files/change.ts'
import { readJson, type JsonFile } from '../../support/files/json.ts'
import { exists } from '../../support/files/paths.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { trackWarnings } from '../track-warnings.ts'
import { openWorkspace } from '../workspace.ts'
import { detectTarget, fitsPatterns } from '../init/detect.ts'
import { checkDefaultTarget } from '../init/unset-target.ts'
import { exerciseOf, type Exercise } from '../../track/exercise.ts'
import { settingsPath } from '../../track/settings.ts'
import { openTrack, refuseBadSlug, type TrackOptions } from '../../track/track.ts'
import { readMetadata } from '../../track/upstream/exercises.ts'
import { openUpstream, type UpstreamOptions } from '../../track/upstream/upstream.ts'
import { modeGaps } from '../../track/modes.ts'
import type { Gap } from '../../support/gap.ts'
import { withCommonKeys } from './entry.ts'
import { positionIn, type ListedExercise, type Position } from './order.ts'
import { planExercise } from './plan.ts'
import { refuseLikelyMistake, refuseTaken } from './refuse.ts'

export interface AddOptions extends TrackOptions, UpstreamOptions {
  slug: string
  /** GitHub usernames. */
  authors?: readonly string[]
  /** From 1 to 10. Default: 1. */
  difficulty?: number
  /** Add the exercise even if upstream has deprecated it, or its slug looks like a typo. */
  force?: boolean
}

export interface AddResult {
  root: string
  slug: string
  /** Where the generator came from. Not set if the suite must be written by hand. */
  generator?: 'track' | 'library' | 'model' | 'starter'
  /** The slug of the exercise that was copied as a model, if the target cannot write calls. */
  model?: string
  /** True if the maintainer must finish the generator before the suite tests anything. */
  isUnfinished: boolean
  /** The number of generated tests. */
  tests: number
  files: { file: string; status: 'created' | 'updated' }[]
  /** What is left for the maintainer to do. */
  gaps: Gap[]
  problems: Problem[]
}

/** Scaffolds a practice exercise. If this throws, no part of the exercise is written. */
export async function addPracticeExercise(options: AddOptions): Promise<AddResult> {
  const { slug, difficulty = 1 } = options
  const authors = [...new Set(options.authors?.map((name) => name.trim().replace(/^@/, '')))]
  refuseBadOptions(slug, difficulty, authors)
  const track = openTrack(options)
  const configPath = path.join(track.root, 'config.json')
  refuseTaken(track, requireConfig(configPath), slug)
  const workspace = openWorkspace(track)
  const problems = checkDefaultTarget(workspace)
  const canGenerate = suitsTrack(workspace)
  const upstream = await openUpstream(track.settings.upstream, options)
  if (!options.force) refuseLikelyMistake(upstream, slug)

  const metadata = readMetadata(upstream, slug) ?? {}
  const unnamed = exerciseOf(track, slug)
  const exercise = { ...unnamed, title: metadata.title ?? unnamed.title }
  const plan = await planExercise({ workspace, upstream, exercise, metadata, authors, canGenerate })
  // Write the entry in config.json last. Until then the exercise is not added, so the command can
  // be run again.
  const entry = planEntry(requireConfig(configPath), exercise, difficulty)
  const edits = [...plan.edits, entry.change]
  await createAll(track.root, plan.files, edits)

  const moving = entry.dependsOnDifficulty
    ? ' The exercises are sorted by difficulty, so move the entry if you change that.'
    : ''
  const rating = {
    file: configPath,
    todo: `Set the difficulty, practices and prerequisites.${moving}`,
  }
  const finishing = `The exercise is unfinished: its suite tests nothing until you finish this generator. Then run "trackgen stub ${slug} -u" and "generate-spec ${slug}".`
  return {
    root: track.root,
    slug,
    generator: plan.generator,
    model: plan.model,
    isUnfinished: plan.unfinished !== undefined,
    tests: plan.tests,
    files: [
      ...plan.files.map(({ path: file }) => ({ file, status: 'created' as const })),
      ...edits.map(
        ({ path: file, before }) => ({ file, status: before ? 'updated' : 'created' }) as const,
      ),
    ],
    gaps: [
      ...plan.gaps,
      ...modeGaps(track.root, plan.files),
      options.difficulty === undefined
        ? rating
        : { ...rating, todo: 'Set the practices and prerequisites.' },
      ...(plan.unfinished === undefined ? [] : [{ file: plan.unfinished, todo: finishing }]),
    ],
    problems: [
      ...upstream.problems,
      ...problems,
      ...plan.problems,
      ...(await trackWarnings(workspace, [slug])),
    ],
  }
}

function refuseBadOptions(slug: string, difficulty: number, authors: readonly string[]): void {
  refuseBadSlug(slug)
  if (!Number.isInteger(difficulty) || difficulty < 1 || difficulty > 10) {
    throw new TrackgenError('The difficulty must be a whole number from 1 to 10.', {
      hint: 'For example: --difficulty 3',
    })
  }
  if (authors.includes(''))
    throw new TrackgenError('The author is empty.', { hint: 'Give a GitHub username.' })
}

function requireConfig(file: string): JsonFile {
  const config = readJson(file)
  if (config) return config
  const hint = 'Restore it, or create a new track with "trackgen init".'
  throw new TrackgenError('The track has no config.json to list the exercise in.', { file, hint })
}

/** Whether the target suits the track. The default target must not write into another language. */
function suitsTrack({ track, target }: Workspace): boolean {
  if (exists(settingsPath(track.root)) || detectTarget(track)) return true
  return fitsPatterns(target, track.config.files ?? {})
}

function planEntry(
  config: JsonFile,
  { slug, title }: Exercise,
  difficulty: number,
): Position & { change: FileChange } {
  const { exercises } = config.value as { exercises?: { practice?: ListedExercise[] } }
  const entry = withCommonKeys(exercises?.practice ?? [], {
    slug,
    name: title,
    uuid: randomUUID(),
    practices: [],
    prerequisites: [],
    difficulty,
  })
  const position = positionIn(exercises?.practice ?? [], entry)
  const edit = exercises?.practice
    ? { path: ['exercises', 'practice', position.index], value: entry, insert: true }
    : {
        path: ['exercises', 'practice'],
        value: [entry],
        order: ['concept', 'practice', 'foregone'],
      }
  return {
    ...position,
    change: { path: config.path, before: config, after: editJson(config, [edit]) },
  }
}
