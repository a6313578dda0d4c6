import { TrackgenError, toProblem, type Place } from '../../support/problem.ts'
import { readText, type TextFile } from '../../support/files/text.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { findRegions } from '../../engine/markers.ts'
import { draftSuite, type Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Target } from '../../engine/target.ts'
import { findTitle, generatedPart, type GeneratedPart } from '../../runner/account.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'

/** An exercise, with all that is known of its suite before it runs. */
export interface Subject {
  target: Target
  exercise: Exercise
  files: ExerciseFiles
  /** The first test file. */
  suite: TextFile | undefined
  /** Both are absent if the suite is hand-written. */
  draft?: Draft
  generated?: GeneratedPart
}

export function readSubject(workspace: Workspace, exercise: Exercise): Subject {
  const { track, target } = workspace
  const files = filesOf(track, exercise, target.files ?? {})
  const suite = readText(files.test[0])
  const subject = { target, exercise, files, suite }
  if (!suite || !hasGenerator(track.root, exercise.slug) || !findRegions(suite, target.comment))
    return subject
  try {
    const draft = draftSuite(workspace, { exercise, files }, [])
    return { ...subject, draft, generated: generatedPart(workspace, draft, suite) }
  } catch (error) {
    const { message, ...details } = toProblem(error)
    throw new TrackgenError(`The suite's tests cannot be listed. ${message}`, details, error)
  }
}

/** Finds a test by its groups' titles and its own, in order; runners do not all give a line. */
export function placeOfTest({ suite, files }: Subject, name: string): Place {
  const lines = suite?.text.split('\n') ?? []
  let index: number | undefined
  for (const title of name.split(' -> '))
    index = findTitle(lines, [title], (index ?? -1) + 1) ?? index
  return { file: files.test[0], line: index === undefined ? undefined : index + 1 }
}
