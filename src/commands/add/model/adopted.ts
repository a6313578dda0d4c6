// Reads the generated exercises of a track, each of which may be the model for a new one.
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
import { readModule, type ModelModule } from './module.ts'

/** An exercise's code, whether or not its suite is generated. */
export interface Sample extends Sibling {
  paths: ExerciseFiles
  /** The text of each solution file and test file, by its path. */
  texts: Map<string, string>
}

export interface Model extends Sample {
  generator: string
  module: ModelModule
  regions: Regions
  /** The text of the example solution. */
  example: string
  /** The cases that have a generated test. */
  cases: Case[]
}

/** An exercise that cannot be read is passed over; `lint` and `generate` report it. */
export function readSamples({ track, target }: Workspace, siblings: readonly Sibling[]): Sample[] {
  const read = (sibling: Sibling): Sample => {
    const paths = filesOf(track, exerciseOf(track, sibling.slug), target.files ?? {})
    const texts = [...paths.solution, ...paths.test].flatMap((file) => {
      const text = readText(file)?.text
      return text === undefined ? [] : [[file, text] as const]
    })
    return { ...sibling, paths, texts: new Map(texts) }
  }
  return siblings.flatMap((sibling) => unlessInvalid(() => read(sibling)) ?? [])
}

export function modelsAmong({ track, target }: Workspace, samples: readonly Sample[]): Model[] {
  const read = (sample: Sample): Model | undefined => {
    const generator = findGenerator(track.root, sample.slug)
    const suite = readText(sample.paths.test[0])
    const regions = generator && suite && findRegions(suite, target.comment)
    if (!regions) return undefined
    const sources = readCaseSources(exerciseOf(track, sample.slug))
    const layout = readLayout(generator)
    const cases = selectCases(sources, track.settings.exclusions).included.filter(
      (item) => !entryOf(layout, item)?.hand_written,
    )
    const module = readModule(readText(generator)!.text)
    const example = sample.paths.example.map((file) => readText(file)?.text ?? '').join('\n')
    return module && cases.length > 0
      ? { ...sample, generator, module, regions, example, cases }
      : undefined
  }
  return samples.flatMap((sample) => unlessInvalid(() => read(sample)) ?? [])
}

/** The test code that no case gives: the suite's frame, and the other test files. */
export function frameOf({ paths, texts, regions }: Model): string {
  const others = paths.test.slice(1).filter((file) => isNamedFile(file, paths))
  return [handWrittenIn(regions), ...others.map((file) => texts.get(file) ?? '')].join('\n')
}

/** A test file in another folder than the suite's is a framework, or the like. */
function isNamedFile(file: string, { test }: ExerciseFiles): boolean {
  return path.dirname(file) === path.dirname(test[0])
}

export function stubOf({ paths, texts }: Sample): string {
  return paths.solution.map((file) => texts.get(file) ?? '').join('\n')
}
