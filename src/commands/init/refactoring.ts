import { readJson } from '../../support/files/json.ts'
import { readText } from '../../support/files/text.ts'
import { unlessInvalid } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import type { Target } from '../../engine/target.ts'
import { exerciseOf, filesOf } from '../../track/exercise.ts'
import { openTrack, slugsOf, type Track } from '../../track/track.ts'

/** Finds the exercises in which students improve working code, so the stub passes on purpose. */
export function findRefactoringExercises(root: string, target: Target): string[] {
  const track = unlessInvalid(() => openTrack({ trackDir: root }))
  if (!track) return []
  return slugsOf(track).filter((slug) => unlessInvalid(() => isRefactoring(track, slug, target)))
}

function isRefactoring(track: Track, slug: string, target: Target): boolean {
  const exercise = exerciseOf(track, slug)
  const config = readJson(exercise.configPath)?.value
  if (!isObject(config) || !/^Refactor\b/.test(String(config.blurb))) return false
  // Some tracks keep that blurb, but give students an ordinary stub.
  const { solution, example } = filesOf(track, exercise, target.files ?? {})
  const lengthOf = (files: readonly string[]): number =>
    files.reduce((sum, file) => sum + (readText(file)?.text.length ?? 0), 0)
  return example.length > 0 && lengthOf(solution) > lengthOf(example) / 2
}
