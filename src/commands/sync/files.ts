// Plans the updates for `--docs`, `--filepaths` and `--metadata`.
import path from 'node:path'
import { editJson, jsonText, type JsonEdit } from '../../support/edit/json.ts'
import { isUnchanged, type FileChange } from '../../support/files/change.ts'
import { readJson } from '../../support/files/json.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { validateJson } from '../../support/files/validate.ts'
import { expandPattern, type Exercise } from '../../track/exercise.ts'
import type { FileLists, FileRole, Track } from '../../track/track.ts'
import { readDocs, readMetadata } from '../../track/upstream/exercises.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import type { FileScope } from './types.ts'

/** The order of keys that `configlet fmt` uses in an exercise's config. */
export const CONFIG_ORDER = [
  'authors',
  'contributors',
  'files',
  'language_versions',
  'forked_from',
  'test_runner',
  'representer',
  'icon',
  'blurb',
  'source',
  'source_url',
  'custom',
]
const ROLES: FileRole[] = ['solution', 'test', 'example', 'exemplar', 'editor', 'invalidator']

export interface PlannedFile extends FileChange {
  keys?: string[]
}

type Config = Record<string, unknown> & { files?: FileLists }

/** The changes that one scope would make to an exercise's current files. */
export function planScope(
  scope: FileScope,
  track: Track,
  exercise: Exercise,
  upstream: Upstream | undefined,
): PlannedFile[] {
  if (scope === 'filepaths')
    return planConfig(exercise, (config) => pathEdits(track, exercise, config))
  if (!upstream || exercise.kind !== 'practice') return []
  if (scope === 'docs') return planDocs(exercise, upstream).filter((doc) => !isUnchanged(doc))
  const metadata = readMetadata(upstream, exercise.slug)
  if (!metadata) return []
  return planConfig(exercise, (config) =>
    (['blurb', 'source', 'source_url'] as const)
      .filter((key) => config[key] !== metadata[key] && (key !== 'blurb' || key in metadata))
      .map((key) => ({ path: [key], value: metadata[key], order: CONFIG_ORDER })),
  )
}

function planDocs({ slug, folder }: Exercise, upstream: Upstream): FileChange[] {
  return [...readDocs(upstream, slug)].map(([name, text]) => {
    const file = path.join(folder, '.docs', name)
    const before = readText(file)
    return { path: file, before, after: withLineEnds(text, lineEndOf(before?.text ?? '')) }
  })
}

/** Expands file patterns into an exercise's file lists. Roles without a pattern are omitted. */
export function listsFrom(patterns: FileLists, { slug, kind }: Exercise): FileLists {
  const lists = ROLES.filter((role) => role !== (kind === 'practice' ? 'exemplar' : 'example')).map(
    (role) =>
      [
        role,
        (patterns[role] ?? []).filter(Boolean).map((item) => expandPattern(item, slug)),
      ] as const,
  )
  return Object.fromEntries(lists.filter(([, names]) => names.length > 0))
}

function pathEdits(track: Track, exercise: Exercise, { files }: Config): JsonEdit[] {
  const lists = listsFrom(track.config.files ?? {}, exercise)
  const edits = ROLES.filter((role) => role in lists && !files?.[role]?.some(Boolean)).map(
    (role) => ({ path: ['files', role], value: lists[role], order: ROLES }),
  )
  if (files || edits.length === 0) return edits
  return [{ path: ['files'], value: lists, order: CONFIG_ORDER }]
}

function planConfig(exercise: Exercise, editsOf: (config: Config) => JsonEdit[]): PlannedFile[] {
  const { configPath, kind } = exercise
  const before = readJson(configPath)
  const files = { solution: [], test: [], [kind === 'practice' ? 'example' : 'exemplar']: [] }
  const config = before ? validateJson<Config>('config-basics', before) : { authors: [], files }
  const edits = editsOf(config)
  if (edits.length === 0) return []
  const file = before ?? { path: configPath, text: jsonText(config), encoding: 'utf-8' }
  const keys = edits.map((edit) => edit.path.join('.'))
  return [{ path: configPath, before, after: editJson(file, edits), keys }]
}
