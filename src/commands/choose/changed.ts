// `--changed`: finds the exercises that the changes since a git commit may affect.
import path from 'node:path'
import { generatorPaths } from '../../engine/generator/locate.ts'
import { layoutPathOf } from '../../engine/layout/file.ts'
import { parseJson } from '../../support/files/json.ts'
import { exists, isInside, realPath, relativePath } from '../../support/files/paths.ts'
import { toProblem, unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { baseCommit, filesAt, hasWholeHistory } from '../../track/history.ts'
import { slugOfPath } from '../../track/exercise.ts'
import { slugsOf, type Track, type TrackConfig } from '../../track/track.ts'
import { IS_CONFIG } from '../formatter-config.ts'
import { inputsOf, IS_CODE, sharedInputs } from './inputs.ts'
import { editorConfigsOf, readRepositoryChanges } from './repository.ts'

/** How the option `changed` selected the exercises. */
export interface Changed {
  /**
   * The commit that the track was compared with. If git failed, it is absent and all are selected.
   */
  commit?: string
  /** A changed file that any exercise may depend on. If it is set, all exercises are selected. */
  file?: string
}

interface Changes {
  slugs: readonly string[]
  comparison: Changed
  problems: Problem[]
}

/** Files that no suite depends on, unless a generator, a template or a setting names them. */
const HARMLESS =
  /^(?:(?:docs|concepts|reference|exercises\/shared\/\.docs|\.vscode)\/|\.github\/(?!.*trackgen)(?:(?:workflows|ISSUE_TEMPLATE)\/|[^./][^/]*$)|[^/]*\.md$|(?:LICEN[CS]E|canonical-data\/commits\.toml|generators\/trackgen\.d\.ts)$)/

/**
 * A target or template that reads files might read any file outside the exercises, except these.
 */
const NEVER_READ_AS_DATA =
  /\.md$|^(?:config\.json|canonical-data\/commits\.toml|generators\/trackgen\.d\.ts)$/

/** Finds the exercises that the changes since `ref` may affect. If in doubt, it includes one. */
export async function findChanges(
  track: Track,
  ref: string | true,
  known: readonly string[],
): Promise<Changes> {
  const { root } = track
  const named = ref === true || ref === '' ? undefined : ref
  try {
    const commit = await baseCommit(root, named)
    const { slugs = known, file } = await findAffected(
      { ...track, root: realPath(root) },
      commit,
      known,
    )
    return { slugs, comparison: { commit, file }, problems: [] }
  } catch (error) {
    const { message, hint } = toProblem(error)
    // If the clone has its whole history, an unknown ref is the user's mistake.
    if (named !== undefined && (await hasWholeHistory(root))) throw error
    const problem = warning(`${message} Every exercise is therefore treated as changed.`, { hint })
    return { slugs: known, comparison: {}, problems: [problem] }
  }
}

/**
 * Returns the affected `slugs`, or a changed `file` that may affect every exercise. A file may
 * affect all unless it is known to be harmless or to concern only some exercises.
 */
async function findAffected(
  track: Track,
  commit: string,
  known: readonly string[],
): Promise<{ slugs?: string[]; file?: string }> {
  const { root } = track
  const configPath = path.join(root, 'config.json')
  const { changed, isUnseen } = await readRepositoryChanges(root, commit)
  const shared = sharedInputs(track)
  const unseen = [...shared.files, ...editorConfigsOf(root)].find(isUnseen)
  if (unseen) return { file: unseen }

  const inputs = new Map(
    known.map((slug) => {
      const modules = generatorPaths(root, slug).filter(exists)
      const pins = modules.map(() => path.join(root, 'canonical-data', `${slug}.json`))
      return [slug, inputsOf([...modules, ...modules.map(layoutPathOf), ...pins])]
    }),
  )
  const slugs = new Set(
    known.filter((slug) => {
      const { files, readsFiles } = inputs.get(slug)!
      return [...files].some(isUnseen) || (readsFiles && changed.length > 0)
    }),
  )
  const exercises = new Set([...slugsOf(track), ...slugsOf(track, 'concept')])
  for (const file of changed) {
    // The changed path may be a link to a folder, or a submodule.
    const isAmong = (files: ReadonlySet<string>): boolean =>
      files.has(file) || [...files].some((input) => input.startsWith(file + path.sep))
    if (isAmong(shared.files)) return { file }
    const users = known.filter((slug) => isAmong(inputs.get(slug)!.files))
    const owners =
      file === configPath
        ? await changedEntries(track, commit)
        : ownersOf(root, file, exercises, users.length > 0)
    if (!owners) return { file }
    if (
      shared.readsFiles &&
      owners.length === 0 &&
      !NEVER_READ_AS_DATA.test(relativePath(root, file))
    )
      return { file }
    for (const slug of [...users, ...owners]) slugs.add(slug)
  }
  return { slugs: known.filter((slug) => slugs.has(slug)) }
}

/** The exercises that a file belongs to, judging by its path. `undefined` if it may affect any. */
function ownersOf(
  root: string,
  file: string,
  exercises: ReadonlySet<string>,
  isImported: boolean,
): string[] | undefined {
  const name = relativePath(root, file)
  const slug = slugOfPath(root, file)
  if (slug !== undefined && exercises.has(slug)) return [slug]
  if (name.startsWith('templates/')) return undefined
  // Tools look for their configuration in the track's parent folders, but not in sibling folders.
  if (!isInside(root, file))
    return isInside(path.dirname(file), root) && !name.endsWith('.md') ? undefined : []
  const isHelper = isImported && IS_CODE.test(name) && !IS_CONFIG.test(path.basename(name))
  return isHelper || HARMLESS.test(name) ? [] : undefined
}

/**
 * The exercises whose entries in `config.json` changed, or `undefined` if a shared setting did.
 * Adding one exercise changes this file, and must not select all the others.
 */
async function changedEntries(
  { root, config }: Track,
  commit: string,
): Promise<string[] | undefined> {
  const file = path.join(root, 'config.json')
  const text = (await filesAt(root, commit, [file])).get(file)?.toString() ?? ''
  const before = unlessInvalid(() => parseJson({ path: file, text, encoding: 'utf-8' }).value) as
    TrackConfig | undefined
  const common = ({ language, slug, files }: TrackConfig): string =>
    stringify([language, slug, files])
  if (!before || common(before) !== common(config)) return undefined
  const old = stringify(before.exercises)
  const { practice = [], concept = [] } = config.exercises ?? {}
  return [...practice, ...concept]
    .filter((entry) => !old.includes(stringify(entry)))
    .map(({ slug }) => slug)
}
