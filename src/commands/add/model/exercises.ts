// Reads the track's generated exercises. Each is a possible model: an exercise whose generator and
// files are copied, with new names, to make a new exercise.
import path from 'node:path'
import { unlessInvalid } from '../../../support/problem.ts'
import { readText } from '../../../support/files/text.ts'
import type { Case } from '../../../track/cases/case.ts'
import { selectCases } from '../../../track/cases/select.ts'
import { readCaseSources } from '../../../track/cases/sources.ts'
import { exerciseOf, filesOf, type ExerciseFiles } from '../../../track/exercise.ts'
import type { Sibling } from '../../../track/siblings.ts'
import { findGenerator } from '../../../engine/generator/locate.ts'
import { entryOf, readLayout } from '../../../engine/layout/file.ts'
import { findRegions, handWrittenIn, type Regions } from '../../../engine/markers.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { readModelGenerator, type ModelGenerator } from './generator.ts'

/** An exercise's code, whether or not its suite is generated. */
export interface ExerciseCode extends Sibling {
  paths: ExerciseFiles
  /** The text of each solution file and test file, by its path. */
  texts: Map<string, string>
}

export interface Model extends ExerciseCode {
  generatorPath: string
  generator: ModelGenerator
  regions: Regions
  /** The text of the example solution. */
  example: string
  /** The cases that have a generated test. */
  cases: Case[]
}

/** Skips an exercise that cannot be read, since `lint` and `generate` report it. */
export function readExerciseCode(
  { track, target }: Workspace,
  siblings: readonly Sibling[],
): ExerciseCode[] {
  const read = (sibling: Sibling): ExerciseCode => {
    const paths = filesOf(track, exerciseOf(track, sibling.slug), target.files ?? {})
    const texts = [...paths.solution, ...paths.test].flatMap((file) => {
      const text = readText(file)?.text
      return text === undefined ? [] : [[file, text] as const]
    })
    return { ...sibling, paths, texts: new Map(texts) }
  }
  return siblings.flatMap((sibling) => unlessInvalid(() => read(sibling)) ?? [])
}

export function modelsAmong(
  { track, target }: Workspace,
  samples: readonly ExerciseCode[],
): Model[] {
  const read = (sample: ExerciseCode): Model | undefined => {
    const generatorPath = findGenerator(track.root, sample.slug)
    const suite = readText(sample.paths.test[0])
    const regions = generatorPath && suite && findRegions(suite, target.comment)
    if (!regions) return undefined
    const sources = readCaseSources(exerciseOf(track, sample.slug))
    const layout = readLayout(generatorPath)
    const cases = selectCases(sources, track.settings.exclusions).included.filter(
      (item) => !entryOf(layout, item)?.hand_written,
    )
    const generator = readModelGenerator(readText(generatorPath)!.text)
    const example = sample.paths.example.map((file) => readText(file)?.text ?? '').join('\n')
    return generator && cases.length > 0
      ? { ...sample, generatorPath, generator, regions, example, cases }
      : undefined
  }
  return samples.flatMap((sample) => unlessInvalid(() => read(sample)) ?? [])
}

/** The model's hand-written test code: the suite outside its markers, and the other test files. */
export function handWrittenCodeOf({ paths, texts, regions }: Model): string {
  const others = paths.test.slice(1).filter((file) => isBesideSuite(file, paths))
  return [handWrittenIn(regions), ...others.map((file) => texts.get(file) ?? '')].join('\n')
}

/** A test file in another folder is probably a framework, and not part of the exercise's tests. */
function isBesideSuite(file: string, { test }: ExerciseFiles): boolean {
  return path.dirname(file) === path.dirname(test[0])
}

export function stubOf({ paths, texts }: ExerciseCode): string {
  return paths.solution.map((file) => texts.get(file) ?? '').join('\n')
}
