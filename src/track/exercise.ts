import path from 'node:path'
import { TrackgenError, type Place } from '../support/problem.ts'
import { camel, pascal, quote, snake, titleOf } from '../support/words.ts'
import { placeInJson, readJson } from '../support/files/json.ts'
import { exists, isInside, refuseOutside, relativePath } from '../support/files/paths.ts'
import { validateJson } from '../support/files/validate.ts'
import { settingsPath } from './settings.ts'
import {
  refuseBadSlug,
  type ExerciseKind,
  type FileLists,
  type FileRole,
  type Track,
} from './track.ts'

/** An exercise's names and absolute paths. The files may not exist. */
export interface Exercise {
  slug: string
  kind: ExerciseKind
  title: string
  isDeprecated: boolean
  folder: string
  /** `.meta/config.json`. */
  configPath: string
  testsTomlPath: string
  /** The pinned canonical data. */
  dataPath: string
}

/** Absolute paths by role. For a concept exercise, `example` lists the exemplar files. */
export interface ExerciseFiles {
  solution: [string, ...string[]]
  test: [string, ...string[]]
  example: string[]
}

export function exerciseOf(track: Track, slug: string, kind: ExerciseKind = 'practice'): Exercise {
  refuseBadSlug(slug)
  const entry = track.config.exercises?.[kind]?.find((listed) => listed.slug === slug)
  const folder = path.join(track.root, 'exercises', kind, slug)
  return {
    slug,
    kind,
    title: entry?.name ?? titleOf(slug),
    isDeprecated: entry?.status === 'deprecated',
    folder,
    configPath: path.join(folder, '.meta', 'config.json'),
    testsTomlPath: path.join(folder, '.meta', 'tests.toml'),
    dataPath: path.join(track.root, 'canonical-data', `${slug}.json`),
  }
}

const EXERCISE_PATH =
  /^(?:exercises\/(?:practice|concept)\/([^/]+)(?:\/|$)|generators\/([^/.]+)\.(?:ts|layout\.toml)$|canonical-data\/([^/.]+)\.json$)/

/**
 * The slug of the exercise that a path belongs to: its folder, a file in that folder, its
 * generator, its layout file or its pinned data. No file is read.
 */
export function slugOfPath(root: string, file: string): string | undefined {
  return EXERCISE_PATH.exec(relativePath(root, file))?.slice(1).find(Boolean)
}

const SLUG_FORMS = { kebab: (slug: string) => slug, snake, camel, pascal }

/** Fills in the placeholders of a `files` pattern, such as `%{snake_slug}`. */
export function expandPattern(pattern: string, slug: string): string {
  return pattern.replace(
    /%\{(kebab|snake|camel|pascal)_slug\}/g,
    (_, form: keyof typeof SLUG_FORMS) => SLUG_FORMS[form](slug),
  )
}

/**
 * An exercise's files, from its `.meta/config.json`, else from the patterns in the track's
 * `config.json`, else from `defaults`.
 */
export function filesOf(track: Track, exercise: Exercise, defaults: FileLists): ExerciseFiles {
  const config = readJson(exercise.configPath)
  const listed = config ? validateJson<{ files?: FileLists }>('config-basics', config).files : {}

  const resolve = (role: FileRole): string[] => {
    const given = listed?.[role]?.filter(Boolean) ?? []
    const patterns =
      [track.config.files?.[role], defaults[role]].find((list) => list?.some(Boolean)) ?? []
    const names =
      given.length > 0 ? given : patterns.map((pattern) => expandPattern(pattern, exercise.slug))
    const locate = (): Place =>
      config && given.length > 0
        ? placeInJson(config, ['files', role])
        : { file: path.join(track.root, 'config.json') }
    return names.map((name) => resolveFile(track, exercise, name, `files.${role}`, locate))
  }
  const required = (role: FileRole): [string, ...string[]] => {
    const [first, ...rest] = resolve(role)
    if (first !== undefined) return [first, ...rest]
    throw new TrackgenError(`The exercise has no ${role} file.`, {
      file: exercise.configPath,
      hint: `Set files.${role} here, or its pattern in the track's config.json.`,
    })
  }
  return {
    solution: required('solution'),
    test: withSuiteFirst(track, exercise, required('test')),
    example: resolve(exercise.kind === 'concept' ? 'exemplar' : 'example'),
  }
}

/**
 * Moves the file named by the `suite` setting to the front, as the first test file is generated.
 */
function withSuiteFirst(
  track: Track,
  exercise: Exercise,
  tests: ExerciseFiles['test'],
): ExerciseFiles['test'] {
  const { root, settings } = track
  if (settings.suite === undefined) return tests
  const name = expandPattern(settings.suite, exercise.slug)
  const locate = (): Place => ({ file: settingsPath(root) })
  const file = resolveFile(track, exercise, name, 'The setting "suite"', locate)
  const isChosen = tests.includes(file) || exists(file)
  return isChosen ? [file, ...tests.filter((other) => other !== file)] : tests
}

/** The absolute path of an exercise's file. `setting` and `locate` say where `name` is written. */
function resolveFile(
  { root }: Track,
  { folder }: Exercise,
  name: string,
  setting: string,
  locate: () => Place,
): string {
  const file = path.resolve(folder, name)
  const error = describeBadPath(name, folder, file)
  if (error) {
    throw new TrackgenError(`${setting} names ${quote(name)}, which ${error}.`, {
      ...locate(),
      hint: "Give a path with forward slashes that is relative to the exercise's folder and stays inside it.",
    })
  }
  refuseOutside(root, file)
  return file
}

function describeBadPath(name: string, folder: string, file: string): string | undefined {
  if (!isInside(folder, file) || file === folder) return "is outside the exercise's folder"
  // On some systems, each of these would refer to a different file than intended.
  if (name.includes('\\')) return 'has a backslash'
  if (/\p{Cc}/u.test(name)) return 'has a control character'
  return name === name.trim() ? undefined : 'starts or ends with a space'
}
