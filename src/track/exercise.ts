import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { camel, pascal, quote, snake, titleOf } from '../support/words.ts'
import { placeInJson, readJson } from '../support/files/json.ts'
import { exists, isInside, refuseOutside, relativePath } from '../support/files/paths.ts'
import { validJson } from '../support/files/validate.ts'
import { settingsPath } from './settings.ts'
import {
  refuseBadSlug,
  type ExerciseKind,
  type FileLists,
  type FileRole,
  type Track,
} from './track.ts'

/** An exercise's names and absolute paths. Nothing here says that the files exist. */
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

/** Absolute paths by role. `example` holds a concept exercise's exemplar. */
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

const OWNED =
  /^(?:exercises\/(?:practice|concept)\/([^/]+)(?:\/|$)|generators\/([^/.]+)\.(?:ts|layout\.toml)$|canonical-data\/([^/.]+)\.json$)/

/** The exercise that a path is the folder, a file, the generator, the layout file or the pinned data of, by its name alone. */
export function slugOfPath(root: string, file: string): string | undefined {
  return OWNED.exec(relativePath(root, file))?.slice(1).find(Boolean)
}

const SLUG_FORMS = { kebab: (slug: string) => slug, snake, camel, pascal }

/** Fills in the placeholders of a `files` pattern, such as `%{snake_slug}`. */
export function expandPattern(pattern: string, slug: string): string {
  return pattern.replace(
    /%\{(kebab|snake|camel|pascal)_slug\}/g,
    (_, form: keyof typeof SLUG_FORMS) => SLUG_FORMS[form](slug),
  )
}

/** From `.meta/config.json`, else the patterns in the track's `config.json`, else `defaults`. */
export function filesOf(track: Track, exercise: Exercise, defaults: FileLists): ExerciseFiles {
  const config = readJson(exercise.configPath)
  const listed = config ? validJson<{ files?: FileLists }>('config-basics', config).files : {}

  const resolve = (role: FileRole): string[] => {
    const given = listed?.[role]?.filter(Boolean) ?? []
    const patterns =
      [track.config.files?.[role], defaults[role]].find((list) => list?.some(Boolean)) ?? []
    const names =
      given.length > 0 ? given : patterns.map((pattern) => expandPattern(pattern, exercise.slug))
    return names.map((name) => {
      const file = path.resolve(exercise.folder, name)
      const fault = faultOf(name, exercise.folder, file)
      if (fault) {
        throw new TrackgenError(`files.${role} names ${quote(name)}, which ${fault}.`, {
          ...(config && given.length > 0
            ? placeInJson(config, ['files', role])
            : { file: path.join(track.root, 'config.json') }),
          hint: "Give a path with forward slashes that is relative to the exercise's folder and stays inside it.",
        })
      }
      refuseOutside(track.root, file)
      return file
    })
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

/** The first test file is the one that is generated, so the track's choice goes to the front. */
function withSuiteFirst(
  { root, settings }: Track,
  { slug, folder }: Exercise,
  tests: ExerciseFiles['test'],
): ExerciseFiles['test'] {
  if (settings.suite === undefined) return tests
  const name = expandPattern(settings.suite, slug)
  const file = path.resolve(folder, name)
  const fault = faultOf(name, folder, file)
  if (fault) {
    throw new TrackgenError(`The setting "suite" names ${quote(name)}, which ${fault}.`, {
      file: settingsPath(root),
      hint: "Give a path with forward slashes that is relative to the exercise's folder and stays inside it.",
    })
  }
  refuseOutside(root, file)
  const isChosen = tests.includes(file) || exists(file)
  return isChosen ? [file, ...tests.filter((other) => other !== file)] : tests
}

function faultOf(name: string, folder: string, file: string): string | undefined {
  if (!isInside(folder, file) || file === folder) return "is outside the exercise's folder"
  // Each of these would name another file than the one meant, on some system.
  if (name.includes('\\')) return 'has a backslash'
  if (/\p{Cc}/u.test(name)) return 'has a control character'
  return name === name.trim() ? undefined : 'starts or ends with a space'
}
