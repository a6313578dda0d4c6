import { TrackgenError, toProblem, type Place } from '../../support/problem.ts'
import { readText, type TextFile } from '../../support/files/text.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { findRegions } from '../../engine/markers.ts'
import { draftSuite, type Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Target } from '../../engine/target.ts'
import { findTitle, locateGeneratedTests, type GeneratedPart } from '../../runner/match-results.ts'
import { usesScript } from '../../runner/script.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'

/** An exercise, with everything that is known about its suite before it runs. */
export interface ExerciseUnderTest {
  target: Target
  exercise: Exercise
  files: ExerciseFiles
  byScript: boolean
  /** The first test file. */
  suite: TextFile | undefined
  /** `draft` and `generated` are absent if the suite is hand-written. */
  draft?: Draft
  generated?: GeneratedPart
}

export function readExercise(workspace: Workspace, exercise: Exercise): ExerciseUnderTest {
  const { track, target } = workspace
  const files = filesOf(track, exercise, target.files ?? {})
  const suite = readText(files.test[0])
  const subject = { target, exercise, files, suite, byScript: usesScript(workspace) }
  if (!suite || !hasGenerator(track.root, exercise.slug) || !findRegions(suite, target.comment))
    return subject
  try {
    const draft = draftSuite(workspace, { exercise, files }, [])
    return { ...subject, draft, generated: locateGeneratedTests(workspace, draft, suite) }
  } catch (error) {
    const { message, ...details } = toProblem(error)
    throw new TrackgenError(`Cannot list the suite's tests. ${message}`, details, error)
  }
}

/** Finds the file and line of a test from its reported name, since few runners report them. */
export function locateTest({ suite, files }: ExerciseUnderTest, name: string): Place {
  const titles = name.split(' -> ')
  const locations = files.test.map((file, at) => ({
    file,
    ...findTitles((at === 0 ? suite : readText(file))?.text ?? '', titles),
  }))
  const { file, line } = locations.toSorted((a, b) => b.found - a.found)[0]!
  return { file, line }
}

/** Counts the titles that appear in the text in order, and returns the line of the last one. */
function findTitles(text: string, titles: readonly string[]): { found: number; line?: number } {
  const lines = text.split('\n')
  let [found, from] = [0, 0]
  for (const title of titles) {
    const index = findTitle(lines, [title], from)
    if (index !== undefined) [found, from] = [found + 1, index + 1]
  }
  return { found, line: from || undefined }
}
