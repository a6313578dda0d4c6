// Evaluates the library's generator, for suites from which too little can be learned.
import { TrackgenError } from '../../../support/problem.ts'
import { findLibraryGenerator } from '../../../engine/generator/locate.ts'
import { libraryCopy } from '../../add/library-copy.ts'
import { differsOnlyInLiterals } from '../../../reader/identity.ts'
import type { AdoptContext } from '../context.ts'
import {
  addAccepted,
  loadCandidate,
  evaluateGenerator,
  holdBack,
  type Evaluation,
} from './evaluate.ts'

/**
 * A new test is held back unless it differs from an existing test only in its literals, or its case
 * is accepted.
 */
export async function tryLibrary(
  context: AdoptContext,
): Promise<{ source: string; evaluation: Evaluation } | undefined> {
  const file = findLibraryGenerator(context.info.exercise.slug)
  if (file === undefined) return undefined
  const source = await libraryCopy(file, context.workspace.target.language)
  let evaluation: Evaluation
  try {
    const module = loadCandidate(context, { source })
    const { marks, title, order, bonus } = module.generator
    if ((marks ?? title ?? order ?? bonus) && context.choices.from !== 'library') return undefined
    evaluation = evaluateGenerator(context, module)
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    context.tried.push({ origin: 'library', source, error: error.message })
    return undefined
  }
  context.tried.push({ origin: 'library', source, same: evaluation.replaced.size })
  const old = [...context.replaceable.tests.keys()]
  const unlike = evaluation.added.filter(
    (item) =>
      !old.some((test) => differsOnlyInLiterals(evaluation.candidateTests.get(item)!, test)),
  )
  const reason = 'The generated test differs from every existing test in more than its values.'
  return {
    source,
    evaluation: addAccepted(
      context,
      holdBack(evaluation, new Map(unlike.map((item) => [item, { reason }]))),
    ),
  }
}
