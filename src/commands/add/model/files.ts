// Copies a model's files for a new exercise, replacing the model's names.
import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../../../support/edit/create.ts'
import { MAX_FILE_BYTES } from '../../../support/files/limits.ts'
import { refuseOutside, relativePath } from '../../../support/files/paths.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { escapeRegExp } from '../../../support/source-text.ts'
import type { ExerciseFiles } from '../../../track/exercise.ts'
import { isMetadataFile, listedAs } from '../../../track/siblings.ts'
import type { FileLists } from '../../../track/track.ts'
import { isExecutableFile } from '../../../track/modes.ts'
import { hasMarker, type Regions } from '../../../engine/markers.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { Model, ExerciseCode } from './exercises.ts'
import type { Conventions } from './conventions.ts'
import type { Rename } from './generator.ts'

/** Matches a date or a commit hash, such as a former generator wrote into its files. */
const STAMP = /\b\d{4}-\d\d-\d\d|\b(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{7,40}\b/
const DOC_STRING = /^[ \t]*(?:@\w+ )?"""\r?\n[^]*?"""\r?\n/gm

/**
 * Removes the comments that are specific to the model, meaning that few other exercises have them.
 */
export function withoutModelComments(
  text: string,
  model: Model,
  conventions: Conventions,
  { track, target: { comment } }: Workspace,
): string {
  const [open, close] = track.settings.language?.block_comment?.map(escapeRegExp) ?? []
  const lines = `(?:^[ \\t]*(?!#!)${escapeRegExp(comment)}.*\\r?\\n)+`
  const block = `^[ \\t]*${open}(?:(?!${close})[^])*${close}[ \\t]*\\r?\\n`
  const comments = new RegExp(`(?:${open ? `${block}|` : ''}${lines})(\\r?\\n)?`, 'gm')
  const isCommon = (found: string): boolean =>
    !STAMP.test(found) &&
    found.split('\n').every((line) => !line.trim() || conventions.isCommonLine(line, model))
  return text
    .replace(comments, (found: string, gap: string | undefined, at: number) => {
      if (isCommon(found) || hasMarker(found, comment)) return found
      return at === 0 || /\n\r?\n$/.test(text.slice(0, at)) ? '' : (gap ?? '')
    })
    .replace(DOC_STRING, (found) => (isCommon(found) ? found : ''))
}

/**
 * The model's suite with nothing between its markers. `generator` is the path of the new generator,
 * relative to the track.
 */
export function emptyRegions(
  { regions }: Model,
  { generator, slug }: { generator: string; slug: string },
  adapt: Rename,
): Regions {
  const all = regions.all.map(({ above, opening, closing }) => ({
    above: adapt(above),
    opening: opening
      .replace(/(?<=edit )\S+\.ts/, () => generator)
      .replace(/(?<=generate-spec )\S+/, slug),
    generated: '',
    closing,
  }))
  return { all, below: adapt(regions.below) }
}

/** The file lists from the track's patterns, plus any other files that the model lists. */
export function fileListsFromModel(model: Model, given: FileLists, rename: Rename): FileLists {
  const roles = ['solution', 'test', 'example', 'editor', 'invalidator'] as const
  const lists = roles.map((role) => {
    const theirs = listedAs(model, role).filter((name) => typeof name === 'string')
    const isSettled = role === 'example' && given.example
    return [
      role,
      [...new Set([...(given[role] ?? []), ...(isSettled ? [] : theirs.map(rename))])],
    ] as const
  })
  return Object.fromEntries(lists.filter(([, names]) => names.length > 0))
}

export interface CopyRequest {
  root: string
  model: Model
  samples: readonly ExerciseCode[]
  /** The new exercise's folder. */
  folder: string
  files: ExerciseFiles
  /** Converts file names, and the text of files that are neither stubs nor tests. */
  renameSlug: Rename
  /** Converts the text of a stub or a test file. */
  adapt(text: string, file: string): string
}

/**
 * `code` has the stub, the example solution and the test files other than the suite. `others` has
 * the remaining files that students download.
 */
export function copyFiles(request: CopyRequest): { code: NewFile[]; others: NewFile[] } {
  const { root, model, samples, folder, files, renameSlug, adapt } = request
  const copies = model.files
    .filter((name) => !isMetadataFile(name))
    .flatMap((name) => {
      const source = path.join(model.folder, name)
      const bytes = readBytes(root, source)
      if (!bytes || source === model.paths.test[0]) return []
      // A file that another exercise has too is copied unchanged: a vendored framework may contain
      // the model's name as an ordinary word.
      const isShared = (other: ExerciseCode): boolean =>
        other.slug !== model.slug &&
        other.files.includes(name) &&
        !!readBytes(root, path.join(other.folder, name))?.equals(bytes)
      const text = model.texts.get(source)
      const isVerbatim = bytes.includes(0) || samples.some(isShared)
      const content = isVerbatim
        ? bytes
        : text === undefined
          ? Buffer.from(renameSlug(bytes.toString('latin1')), 'latin1')
          : adapt(text, source)
      const mode = isExecutableFile(root, source) ? 0o755 : undefined
      const file = {
        path: path.join(folder, renameSlug(relativePath(model.folder, source))),
        content,
        mode,
      }
      return { file, isCode: text !== undefined }
    })
  const code = copies.filter(({ isCode }) => isCode).map(({ file }) => file)
  const stubs = files.solution.flatMap((file) => code.find((copy) => copy.path === file) ?? [])
  const examples = files.example.flatMap((file) => {
    const stub = stubs.find((copy) => path.extname(copy.path) === path.extname(file)) ?? stubs[0]
    return stub ? { ...stub, path: file } : []
  })
  return {
    code: [...code, ...examples],
    others: copies.filter(({ isCode }) => !isCode).map(({ file }) => file),
  }
}

function readBytes(root: string, file: string): Buffer | undefined {
  return unlessInvalid(() => {
    refuseOutside(root, file)
    const stats = fs.statSync(file)
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? fs.readFileSync(file) : undefined
  })
}
