// Evaluates and proposes the generator that an exercise already has. It may be from the maintainer,
// from an interrupted run, or from an earlier adoption.
import { readText } from '../../../support/files/text.ts'
import { messageOf, TrackgenError } from '../../../support/problem.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { GeneratorModule } from '../../../engine/generator/load.ts'
import { entryOf } from '../../../engine/layout/file.ts'
import { propose } from '../layout/propose.ts'
import type { Proposal } from '../proposal.ts'
import type { Refusal } from '../outcome.ts'
import { refuseDifferingTests, refuseTooFew } from '../report/explain.ts'
import type { AdoptContext } from '../context.ts'
import {
  addAccepted,
  changedTests,
  draftCandidate,
  limitCases,
  loadCandidate,
  evaluateGenerator,
  type Evaluation,
} from './evaluate.ts'

/** `withSetups` is used instead of `context` if the groups' setups must be generated too. */
export function proposeExisting(
  context: AdoptContext,
  withSetups?: AdoptContext,
): Proposal | Refusal {
  if (withSetups && context.replaceable.tests.size === 0) return proposeExisting(withSetups)
  const { info, accepted, choices } = context
  const candidate = { origin: 'track', source: readText(info.generatorPath)!.text } as const
  const markOf = (item: Case): unknown => entryOf(info.layout, item)?.hand_written
  const wanted = info.included.filter((item) => accepted.includes(item) || markOf(item) === false)
  const left = info.included.filter((item) => markOf(item) && !wanted.includes(item))
  const module = limitCases(loadCandidate(context, candidate), wanted, left)
  const reasons = choices.partial ? errorsByCase(context, module) : new Map<Case, string>()
  const tried = evaluateGenerator(context, limitCases(module, [], [...reasons.keys()]))
  const evaluation = addAccepted(context, {
    ...tried,
    reasons: new Map([...tried.reasons, ...reasons]),
  })
  context.tried.push({ ...candidate, same: evaluation.replaced.size })

  const changedCases = [...evaluation.coveredByHand.keys()].filter(
    (item) =>
      evaluation.candidateTests.has(item) &&
      !evaluation.added.includes(item) &&
      !context.elsewhere.has(item),
  )
  const needsSetup = evaluation.draft.suite.tests.some(({ setup }) => setup)
  if (withSetups && needsSetup) return proposeExisting(withSetups)
  if (!choices.partial && (changedCases.length > 0 || evaluation.replaced.size === 0))
    return refuseDifferingTests(context, candidate, evaluation, changedCases)
  const proposeAgain = (fewer: Evaluation): Proposal | Refusal =>
    fewer.replaced.size + changedTests(context, fewer).size === 0
      ? refuseTooFew(context, candidate, fewer)
      : propose(context, candidate, fewer, proposeAgain, {
          uncertain: choices.partial ? fewer.added : [],
        })
  return proposeAgain(evaluation)
}

/** The error for each case that the generator cannot generate. Throws if every case has one. */
function errorsByCase(context: AdoptContext, module: GeneratorModule): Map<Case, string> {
  const { included } = context.info
  const errorWith = (tried: GeneratorModule): TrackgenError | undefined => {
    try {
      return void draftCandidate(context, tried)
    } catch (error) {
      if (error instanceof TrackgenError) return error
      throw error
    }
  }
  const first = errorWith(module)
  if (!first) return new Map()
  const errors = included.flatMap((item) => {
    const error = errorWith(
      limitCases(
        module,
        [item],
        included.filter((other) => other !== item),
      ),
    )
    return error
      ? [[item, [messageOf(error), error.problem.hint].filter(Boolean).join(' ')] as const]
      : []
  })
  if (errors.length === included.length) throw first
  return new Map(errors)
}
