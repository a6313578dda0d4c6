// The library's module, for a suite that spells its data in a way that the learner does not find.
import { findLibraryGenerator } from '../../engine/generator/locate.ts'
import { libraryCopy } from '../add/library-copy.ts'
import { shapeOf } from './read/terms.ts'
import { load, runTrial, type Study, type Trial } from './trial.ts'

/** Nothing is tried on trust: a gained test must differ from a replaced one only in its literals. */
export async function tryLibrary(
  study: Study,
): Promise<{ source: string; trial: Trial } | undefined> {
  const file = findLibraryGenerator(study.subject.exercise.slug)
  if (file === undefined) return undefined
  const source = await libraryCopy(file, study.workspace.target.language)
  let trial: Trial
  try {
    const module = load(study, source)
    const { marks, title, bonus } = module.generator
    if (marks ?? title ?? bonus) return undefined
    trial = runTrial(study, module)
  } catch {
    return undefined
  }
  const shapes = new Set([...trial.replaced.keys()].map(({ normal }) => shapeOf(normal)))
  const gained = trial.gained.filter((item) => shapes.has(shapeOf(trial.made.get(item)!.normal)))
  const untested = [...trial.untested, ...trial.gained.filter((item) => !gained.includes(item))]
  return { source, trial: { ...trial, gained, untested } }
}
