// Evaluates and proposes the generator that an exercise already has. It may be from the maintainer,
// from an interrupted run, or from an earlier adoption.
import { readText } from '../../support/files/text.ts'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import type { Case } from '../../track/cases/case.ts'
import type { GeneratorModule } from '../../engine/generator/load.ts'
import { entryOf } from '../../engine/layout/file.ts'
import { finish } from './finish.ts'
import type { Fit } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { differing, tooFew } from './refusals.ts'
import type { Study } from './study.ts'
import { accepting, changedIn, draftIn, limitedTo, load, runTrial, type Trial } from './trial.ts'

/** `withSetups` is used instead of `context` if the groups' setups must be generated too. */
export function fitOwn(study: Study, wider?: Study): Fit | Refusal {
  if (wider && study.place.tests.size === 0) return fitOwn(wider)
  const { subject, accepted, wishes } = study
  const candidate = { origin: 'track', source: readText(subject.generatorPath)!.text } as const
  const markOf = (item: Case): unknown => entryOf(subject.layout, item)?.hand_written
  const wanted = subject.included.filter(
    (item) => accepted.includes(item) || markOf(item) === false,
  )
  const left = subject.included.filter((item) => markOf(item) && !wanted.includes(item))
  const module = limitedTo(load(study, candidate), wanted, left)
  const reasons = wishes.partial ? refusedBy(study, module) : new Map<Case, string>()
  const tried = runTrial(study, limitedTo(module, [], [...reasons.keys()]))
  const trial = accepting(study, { ...tried, reasons: new Map([...tried.reasons, ...reasons]) })
  study.tried.push({ ...candidate, same: trial.replaced.size })

  const twice = [...trial.odd.keys()].filter(
    (item) => trial.made.has(item) && !trial.gained.includes(item) && !study.elsewhere.has(item),
  )
  const needsSetup = trial.draft.suite.tests.some(({ setup }) => setup)
  if (wider && needsSetup) return fitOwn(wider)
  if (!wishes.partial && (twice.length > 0 || trial.replaced.size === 0))
    return differing(study, candidate, trial, twice)
  const refit = (fewer: Trial): Fit | Refusal =>
    fewer.replaced.size + changedIn(study, fewer).size === 0
      ? tooFew(study, candidate, fewer)
      : finish(study, candidate, fewer, refit, { doubtful: wishes.partial ? fewer.gained : [] })
  return refit(trial)
}

/** The error for each case that the generator cannot generate. Throws if every case has one. */
function refusedBy(study: Study, module: GeneratorModule): Map<Case, string> {
  const { included } = study.subject
  const errorWith = (tried: GeneratorModule): TrackgenError | undefined => {
    try {
      return void draftIn(study, tried)
    } catch (error) {
      if (error instanceof TrackgenError) return error
      throw error
    }
  }
  const first = errorWith(module)
  if (!first) return new Map()
  const errors = included.flatMap((item) => {
    const error = errorWith(
      limitedTo(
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
