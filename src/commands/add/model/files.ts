// The files that a new exercise takes from its model, with its own names in them.
import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../../../support/edit/create.ts'
import { MAX_FILE_BYTES } from '../../../support/files/limits.ts'
import { refuseOutside, relativePath } from '../../../support/files/paths.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import type { ExerciseFiles } from '../../../track/exercise.ts'
import { isAboutExercise, listedAs } from '../../../track/siblings.ts'
import type { FileLists } from '../../../track/track.ts'
import { isProgram } from '../../../track/modes.ts'
import { hasMarker, type Regions } from '../../../engine/markers.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { Model, Sample } from './adopted.ts'
import type { Habits } from './habits.ts'
import type { Rename } from './rename.ts'

/** A date or a commit, by which a former generator said when it wrote a file. */
const STAMP = /\b\d{4}-\d\d-\d\d|\b(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{7,40}\b/
const DOC_STRING = /^[ \t]*(?:@\w+ )?"""\r?\n[^]*?"""\r?\n/gm

/** A file of the model without the comments that are about the model: those that few other exercises have. */
export function withoutRemarks(
  text: string,
  model: Model,
  habits: Habits,
  { track, target: { comment } }: Workspace,
): string {
  const escaped = (sign: string): string => sign.replace(/[^\w\s]/g, '\\$&')
  const [open, close] = track.settings.language?.block_comment?.map(escaped) ?? []
  const lines = `(?:^[ \\t]*(?!#!)${escaped(comment)}.*\\r?\\n)+`
  const block = `^[ \\t]*${open}(?:(?!${close})[^])*${close}[ \\t]*\\r?\\n`
  const remarks = new RegExp(`(?:${open ? `${block}|` : ''}${lines})(\\r?\\n)?`, 'gm')
  const isUsual = (remark: string): boolean =>
    !STAMP.test(remark) &&
    remark.split('\n').every((line) => !line.trim() || habits.isCommonLine(line, model))
  return text
    .replace(remarks, (remark: string, gap: string | undefined, at: number) => {
      if (isUsual(remark) || hasMarker(remark, comment)) return remark
      return at === 0 || /\n\r?\n$/.test(text.slice(0, at)) ? '' : (gap ?? '')
    })
    .replace(DOC_STRING, (remark) => (isUsual(remark) ? remark : ''))
}

/** The model's suite with nothing between its markers. `generator` is the new module's path in the track. */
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

/** The lists that the track's patterns give, and whatever else the model lists. */
export function listsLike(model: Model, given: FileLists, rename: Rename): FileLists {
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

export interface Copying {
  root: string
  model: Model
  samples: readonly Sample[]
  /** The new exercise's. */
  folder: string
  files: ExerciseFiles
  /** For the name of a file, and for a file that is no stub and no test. */
  renameSlug: Rename
  /** For the text of a stub or a test file. */
  adapt(text: string, file: string): string
}

/** `code` is the stub, the example and the further test files; `others` are the rest of what students get. */
export function copyFiles(copying: Copying): { code: NewFile[]; others: NewFile[] } {
  const { root, model, samples, folder, files, renameSlug, adapt } = copying
  const copies = model.files
    .filter((name) => !isAboutExercise(name))
    .flatMap((name) => {
      const source = path.join(model.folder, name)
      const bytes = readBytes(root, source)
      if (!bytes || source === model.paths.test[0]) return []
      // A vendored framework may have the model's name in it as an ordinary word.
      const isShared = (other: Sample): boolean =>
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
      const mode = isProgram(root, source) ? 0o755 : undefined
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
