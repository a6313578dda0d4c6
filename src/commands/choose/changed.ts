import path from 'node:path'
import { generatorPaths } from '../../engine/generator/locate.ts'
import { layoutPathOf } from '../../engine/layout/file.ts'
import { parseJson } from '../../support/files/json.ts'
import { exists, isInside, relativePath } from '../../support/files/paths.ts'
import { toProblem, unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { baseCommit, changedFiles, filesAt, hasWholeHistory } from '../../track/history.ts'
import { slugOfPath } from '../../track/exercise.ts'
import type { Track, TrackConfig } from '../../track/track.ts'
import { inputsOf, sharedInputs, type Inputs } from './inputs.ts'

/** How `changed` chose. */
export interface Changed {
  /** What the track was compared with. If git could not tell, it is absent, and all are chosen. */
  commit?: string
  /** A file that any exercise may depend on, for which all are chosen. */
  file?: string
}

interface Changes {
  slugs: readonly string[]
  comparison: Changed
  problems: Problem[]
}

/** What no suite depends on, unless a module or a template names it. */
const INERT =
  /^(?:(?:docs|concepts|reference|exercises\/shared\/\.docs|\.vscode)\/|\.github\/(?!.*trackgen)|[^/]*\.md$|(?:LICEN[CS]E|\.gitignore|\.prettierignore|canonical-data\/commits\.toml)$|generators\/(?:tsconfig\.json|trackgen\.d\.ts)$)/

/** The exercises that a change since `ref` can have reached. In doubt, an exercise is among them. */
export async function findChanges(
  track: Track,
  ref: string | true,
  known: readonly string[],
): Promise<Changes> {
  const { root } = track
  const named = ref === true || ref === '' ? undefined : ref
  try {
    const commit = await baseCommit(root, named)
    const { slugs = known, file } = await reachOf(track, commit, known)
    return { slugs, comparison: { commit, file }, problems: [] }
  } catch (error) {
    const { message, hint } = toProblem(error)
    // With the whole history at hand, a ref that git does not know is a slip of the user's.
    if (named !== undefined && (await hasWholeHistory(root))) throw error
    const problem = warning(`${message} So every exercise is taken as changed.`, { hint })
    return { slugs: known, comparison: {}, problems: [problem] }
  }
}

async function reachOf(
  track: Track,
  commit: string,
  known: readonly string[],
): Promise<{ slugs?: string[]; file?: string }> {
  const { root } = track
  const configPath = path.join(root, 'config.json')
  const files = await changedFiles(root, commit)
  const shared = sharedInputs(track)
  const inputs = new Map(
    known.map((slug) => {
      const modules = generatorPaths(root, slug).filter(exists)
      return [slug, inputsOf([...modules, ...modules.map(layoutPathOf)])]
    }),
  )
  const unseen = ({ files: named }: Inputs): string | undefined =>
    [...named].find((file) => !isInside(root, file) && exists(file))
  const outside = unseen(shared)
  if (outside) return { file: outside }

  const slugs = new Set(
    known.filter((slug) => {
      const own = inputs.get(slug)!
      return unseen(own) !== undefined || (own.readsFiles && files.length > 0)
    }),
  )
  for (const file of files) {
    if (shared.files.has(file) || isInside(path.join(root, 'templates'), file)) return { file }
    const users = known.filter((slug) => inputs.get(slug)!.files.has(file))
    const owners = file === configPath ? await changedEntries(track, commit) : ownersOf(root, file)
    if (!owners && (file === configPath || users.length === 0)) return { file }
    for (const slug of [...users, ...(owners ?? [])]) slugs.add(slug)
  }
  return { slugs: known.filter((slug) => slugs.has(slug)) }
}

/** The exercises that a file belongs to by its place; `undefined` if that place says nothing. */
function ownersOf(root: string, file: string): string[] | undefined {
  const slug = slugOfPath(root, file)
  if (slug !== undefined) return [slug]
  return INERT.test(relativePath(root, file)) ? [] : undefined
}

/** Adding an exercise changes `config.json`, and must not choose all the others. */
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
