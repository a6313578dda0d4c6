// Rewrites an exercise's stub from its current generator.

import { createAll } from '../../support/edit/create.ts'
import {
  isUnchanged,
  writeOrDiff,
  type FileChange,
  type WriteResult,
} from '../../support/files/change.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import type { Gap } from '../../support/gap.ts'
import { toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import { findGenerator } from '../../engine/generator/locate.ts'
import { draftSuite, type Draft } from '../../engine/plan/draft.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadTypeReader } from '../../engine/types/read-solution.ts'
import { exerciseOf, filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import { renderStub } from '../add/stub.ts'
import { readSiblingStubs } from '../add/stub-header.ts'
import { openWorkspace } from '../workspace.ts'

export interface StubsOptions extends TrackOptions {
  /** Slugs or globs. */
  exercises?: readonly string[]
  /**
   * Write the files. Without this, a stub that would change is reported as `stale`, with a diff.
   */
  update?: boolean
}

export interface StubResult extends WriteResult {
  slug: string
  file: string
  /** The example solution, if it is still a copy of the old stub and so changes with the stub. */
  example?: { file: string }
}

export interface StubsResult {
  root: string
  stubs: StubResult[]
  /** What is left for the maintainer to do, once the stubs are written. */
  gaps: Gap[]
  problems: Problem[]
}

/** Writes the stub that `add-practice-exercise` would write for each exercise's generator. */
export async function writeStubs(options: StubsOptions): Promise<StubsResult> {
  const { exercises = [], update = false } = options
  if (exercises.length === 0) {
    throw new TrackgenError('No exercise was specified.', {
      hint: "Give a slug or a path, or run the command in an exercise's folder.",
    })
  }
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  if (workspace.target.stub === undefined) {
    throw new TrackgenError(`The target ${workspace.target.name} has no template for a stub.`, {
      hint: 'Edit the stub by hand.',
    })
  }
  await loadTypeReader(workspace.target)
  const generated = slugsOf(track).filter((slug) => findGenerator(track.root, slug) !== undefined)
  const { slugs, problems } = matchSlugs(exercises, slugsOf(track), generated)

  const result: StubsResult = { root: track.root, stubs: [], gaps: [], problems }
  for (const slug of slugs) {
    try {
      const { stub, gaps } = await writeStub(workspace, exerciseOf(track, slug), update)
      result.stubs.push(stub)
      result.gaps.push(...gaps)
    } catch (error) {
      problems.push(toProblem(error, { exercise: slug }))
    }
  }
  return result
}

async function writeStub(
  workspace: Workspace,
  exercise: Exercise,
  update: boolean,
): Promise<{ stub: StubResult; gaps: Gap[] }> {
  const { track, target } = workspace
  const { slug } = exercise
  const files = filesOf(track, exercise, target.files ?? {})
  const change = await planStub(workspace, exercise, files)
  const stub = { slug, file: change.path }
  if (isUnchanged(change)) return { stub: { ...stub, status: 'unchanged' }, gaps: [] }

  const copy = planExampleCopy(files, change)
  const example = copy && { example: { file: copy.path } }
  if (!update)
    return {
      stub: { ...stub, ...(await writeOrDiff(track.root, change, true)), ...example },
      gaps: [],
    }
  // Write the example solution first, because it is recognised as a copy only while the old stub
  // exists.
  await createAll(track.root, [], copy ? [copy, change] : [change])

  const gaps: Gap[] = []
  const [suite] = await planSuites(workspace, [{ exercise }])
  if (!suite!.change || !isUnchanged(suite!.change))
    gaps.push({ file: files.test[0], todo: `Run "generate-spec ${slug}" to update the suite.` })
  if (!copy && files.example[0] !== undefined) {
    const todo = `The example solution was kept. Update it to match the new stub, then run "trackgen verify ${slug}".`
    gaps.push({ file: files.example[0], todo })
  }
  return { stub: { ...stub, status: 'written', ...example }, gaps }
}

async function planStub(
  workspace: Workspace,
  exercise: Exercise,
  files: ExerciseFiles,
): Promise<FileChange> {
  const [file] = files.solution
  if (workspace.track.settings.verify.refactoring.includes(exercise.slug)) {
    throw new TrackgenError('The stub is a working solution that students refactor.', {
      file,
      hint: 'Edit it by hand. To replace it, first remove the exercise from the list "refactoring" in trackgen.toml.',
    })
  }
  // A typed suite reads its types from the stub and the example solution. Both may still have the
  // old API, so they are ignored.
  const request = { exercise, files: { ...files, example: [] }, stub: '', isNew: true }
  const draft = draftSuite(workspace, request, [])
  const declared = workspace.target.typing?.reader && draft.suite.scope.writer.solution?.signatures
  const text = await renderStub(workspace, exercise, file, draft, {
    siblings: readSiblingStubs(workspace, exercise),
    declaredElsewhere: declared?.types.map(({ name }) => name),
  })
  const before = readText(file)
  const change = { path: file, before, after: withLineEnds(text, lineEndOf(before?.text ?? '')) }
  if (before && !isUnchanged(change) && (await isIncomplete(workspace, draft, change))) {
    throw new TrackgenError(
      "The generator writes its tests as code, and the stub's declarations cannot be worked out from that code.",
      {
        file: draft.request.module.path,
        hint: 'The stub was kept. Edit it by hand, or describe the API with "call" in place of "test".',
      },
    )
  }
  return change
}

/**
 * Whether a stub that was guessed from a generator's code is empty, or has lost a function that the
 * tests call.
 */
async function isIncomplete(
  workspace: Workspace,
  draft: Draft,
  { path, before, after }: FileChange,
): Promise<boolean> {
  const { suite, request } = draft
  if (suite.scope.writer.sources.size === 0) return false
  const callsIn = (code: string): string[] => code.match(/[\w$]+(?=\()/g) ?? []
  const called = callsIn(suite.tests.map(({ body }) => String(body)).join('\n'))
  const isLost = (name: string): boolean => called.includes(name) && !after.includes(name)
  if (callsIn(before?.text ?? '').some(isLost)) return true
  const empty = await renderStub(workspace, request.exercise, path)
  return (await renderStub(workspace, request.exercise, path, draft)) === empty
}

/** Plans the same change for an example solution that is still a copy of the stub. */
function planExampleCopy(files: ExerciseFiles, stub: FileChange): FileChange | undefined {
  const before = files.example
    .flatMap((file) => readText(file) ?? [])
    .find(({ text }) => text === stub.before?.text)
  return before && { path: before.path, before, after: stub.after }
}
