// Formats new files with prettier. A track that uses prettier often checks all its files with it,
// whatever the track's language.

import path from 'node:path'
import type * as Prettier from 'prettier'
import { listFolder, relativePath } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { importModule } from '../../support/modules/import.ts'
import { TrackgenError, unlessInvalid } from '../../support/problem.ts'
import { formatNewFile, formatterOf } from '../../engine/format/format.ts'
import type { FormatInput } from '../../engine/format/source.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { isGeneratorLanguage } from '../../languages/registry.ts'
import type { Exercise } from '../../track/exercise.ts'
import type { Sibling } from '../../track/siblings.ts'

/** How many of the other exercises' copies of a file are checked. */
const SAMPLE_SIZE = 5

/**
 * Formats a generator. It is TypeScript, so it needs prettier or a JavaScript track's formatter.
 */
export async function formatGenerator(workspace: Workspace, source: FormatInput): Promise<string> {
  const { track, target } = workspace
  if (!isGeneratorLanguage(target) || formatterOf(track, target) === 'none')
    return prettify(workspace, source)
  const formatted = await formatNewFile(track, target, source)
  return 'text' in formatted ? formatted.text : source.text
}

/**
 * Formats a new file, unless prettier would also change most of the other exercises' copies of it.
 * In that case the track does not check the file, and another tool, such as configlet, may format
 * it.
 */
export async function formatLikeSiblings(
  workspace: Workspace,
  source: FormatInput,
  exercise: Exercise,
  siblings: readonly Sibling[],
): Promise<string> {
  const formatted = await prettify(workspace, source)
  if (formatted === source.text) return formatted
  const name = relativePath(exercise.folder, source.path)
  const copies = siblings
    .filter(({ files }) => files.includes(name))
    .slice(0, SAMPLE_SIZE)
    .flatMap(({ folder }) => unlessInvalid(() => readText(path.join(folder, name))) ?? [])
  let unformatted = 0
  for (const copy of copies) if ((await prettify(workspace, copy)) !== copy.text) unformatted++
  return unformatted > copies.length / 2 ? source.text : formatted
}

/**
 * Formats a file with the track's prettier settings, unless prettier ignores it or cannot parse it.
 */
async function prettify(workspace: Workspace, source: FormatInput): Promise<string> {
  const { root } = workspace.track
  if (!usesPrettier(workspace)) return source.text
  const { getFileInfo } = await importModule<typeof Prettier>('prettier')
  const { formatWithPrettier } = await import('../../engine/format/prettier.ts')
  const ignorePath = ['.gitignore', '.prettierignore'].map((name) => path.join(root, name))
  const info = await getFileInfo(source.path, { ignorePath, resolveConfig: false })
  if (info.ignored || info.inferredParser === null) return source.text
  try {
    const [formatted] = await formatWithPrettier(root, [source])
    return 'text' in formatted! ? formatted.text : source.text
  } catch (error) {
    // The configuration may name a plugin that is not installed. If suites need that plugin,
    // generating them reports it.
    if (error instanceof TrackgenError) return source.text
    throw error
  }
}

function usesPrettier({ track, target }: Workspace): boolean {
  if (formatterOf(track, target) === 'oxfmt') return false
  const manifest = unlessInvalid(() => readText(path.join(track.root, 'package.json')))
  return (
    listFolder(track.root).some((name) => /^\.prettier|^prettier\.config\./.test(name)) ||
    /\bprettier\b/.test(manifest?.text ?? '')
  )
}
