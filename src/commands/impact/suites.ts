import path from 'node:path'
import { isInside, relativePath } from '../../support/files/paths.ts'
import { writeScratch } from '../../support/files/scratch.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunJob } from '../../runner/job.ts'
import { filesOf, type Exercise } from '../../track/exercise.ts'
import { filesAt } from '../../track/history.ts'
import { isMetadataFile } from '../../track/siblings.ts'

/** One version of an exercise's suite: a job without a solution. */
export type SuiteVersion = Pick<RunJob, 'exercise' | 'files' | 'suite' | 'overlay'>

export interface SuiteChange {
  now: SuiteVersion
  /** In its exercise, `configPath` and `testsTomlPath` point to copies of the old files. */
  before: SuiteVersion
  /** The text of the first test file of `before`. */
  oldText: string
  /** The old text of the other test files, and of the helpers and data that have changed. */
  otherOldTexts: string[]
}

export interface GitComparison {
  commit: string
  /** The track's files that differ from the commit. */
  changed: readonly string[]
  scratch: string
}

/** Returns both versions of a suite, or `undefined` if the suite is new or unchanged. */
export async function changeOf(
  { track, target }: Workspace,
  exercise: Exercise,
  { commit, changed, scratch }: GitComparison,
): Promise<SuiteChange | undefined> {
  const nameOf = (file: string): string => relativePath(exercise.folder, file)
  const differing = changed.filter(
    (file) => isInside(exercise.folder, file) && !isMetadataFile(nameOf(file)),
  )
  if (differing.length === 0) return undefined
  const files = filesOf(track, exercise, target.files ?? {})
  // A change to a single stub file does not matter, because every solution replaces it.
  const stub = files.solution.length === 1 ? files.solution[0] : undefined
  if (differing.every((file) => file === stub)) return undefined

  const { configPath, testsTomlPath } = exercise
  const wanted = [...differing, ...files.test, configPath, testsTomlPath]
  const old = await filesAt(track.root, commit, wanted)
  const copyOf = (file: string): string => {
    const copy = path.join(scratch, relativePath(track.root, file))
    if (old.has(file)) writeScratch(copy, old.get(file)!)
    return copy
  }
  const then = { ...exercise, configPath: copyOf(configPath), testsTomlPath: copyOf(testsTomlPath) }
  const oldFiles = filesOf(track, then, target.files ?? {})
  const oldText = old.get(oldFiles.test[0])?.toString()
  if (oldText === undefined) return undefined

  const overlay = Object.fromEntries(differing.map((file) => [nameOf(file), old.get(file) ?? null]))
  const ownCode = [oldFiles.test[0], ...oldFiles.solution, ...files.solution]
  const manifests = Object.keys(target.skeleton ?? {})
  const otherOldTexts = [...new Set([...differing, ...files.test])]
    .filter((file) => !ownCode.includes(file) && !manifests.includes(nameOf(file)))
    .flatMap((file) => old.get(file)?.toString() ?? [])
  // Both runs use the current `.meta` folder, so both use the current path of the example solution.
  const before = { exercise: then, files: { ...oldFiles, example: files.example }, overlay }
  return { now: { exercise, files }, before, oldText, otherOldTexts }
}
