// Evaluates the library's generator, for suites from which too little can be learned.
import { TrackgenError } from '../../support/problem.ts'
import { findLibraryGenerator } from '../../engine/generator/locate.ts'
import { libraryCopy } from '../add/library-copy.ts'
import { isLike } from '../../reader/identity.ts'
import type { Study } from './study.ts'
import { accepting, load, runTrial, withholding, type Trial } from './trial.ts'

/**
 * A new test is held back unless it differs from an existing test only in its literals, or its case
 * is accepted.
 */
export async function tryLibrary(
  study: Study,
): Promise<{ source: string; trial: Trial } | undefined> {
  const file = findLibraryGenerator(study.subject.exercise.slug)
  if (file === undefined) return undefined
  const source = await libraryCopy(file, study.workspace.target.language)
  let trial: Trial
  try {
    const module = load(study, { source })
    const { marks, title, order, bonus } = module.generator
    if ((marks ?? title ?? order ?? bonus) && study.wishes.from !== 'library') return undefined
    trial = runTrial(study, module)
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    study.tried.push({ origin: 'library', source, error: error.message })
    return undefined
  }
  study.tried.push({ origin: 'library', source, same: trial.replaced.size })
  const old = [...study.place.tests.keys()]
  const unlike = trial.gained.filter(
    (item) => !old.some((test) => isLike(trial.made.get(item)!, test)),
  )
  const reason = 'The generated test differs from every existing test in more than its values.'
  return {
    source,
    trial: accepting(study, withholding(trial, new Map(unlike.map((item) => [item, { reason }])))),
  }
}
