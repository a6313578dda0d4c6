// The library's module, for a suite that spells its data in a way that the learner does not find.
import { TrackgenError } from '../../support/problem.ts'
import { findLibraryGenerator } from '../../engine/generator/locate.ts'
import { libraryCopy } from '../add/library-copy.ts'
import { isLike } from '../../reader/identity.ts'
import { load, runTrial, withholding, type Study, type Trial } from './trial.ts'

/** Nothing is tried on trust: a gained test must differ from an old one only in its literals. */
export async function tryLibrary(
  study: Study,
): Promise<{ source: string; trial: Trial } | undefined> {
  const file = findLibraryGenerator(study.subject.exercise.slug)
  if (file === undefined) return undefined
  const source = await libraryCopy(file, study.workspace.target.language)
  let trial: Trial
  try {
    const module = load(study, source)
    const { marks, title, order, bonus } = module.generator
    if (marks ?? title ?? order ?? bonus) return undefined
    trial = runTrial(study, module)
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    study.failures.push({ origin: 'library', source, message: error.message })
    return undefined
  }
  if (trial.replaced.size === 0) return undefined
  const old = [...study.place.tests.keys()]
  const unlike = trial.gained.filter(
    (item) => !old.some((test) => isLike(trial.made.get(item)!, test)),
  )
  const reason = 'Its test differs from each old one in more than its values.'
  return { source, trial: withholding(trial, new Map(unlike.map((item) => [item, { reason }]))) }
}
