// Chooses the best model whose tests pass the checks. If none passes, the generator is unfinished.
import { readText } from '../../../support/files/text.ts'
import { toProblem, TrackgenError, warning, type Problem } from '../../../support/problem.ts'
import { printValue } from '../../../support/source-text.ts'
import { mapLeaves } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { ExerciseFiles } from '../../../track/exercise.ts'
import type { FileLists } from '../../../track/track.ts'
import { Writer } from '../../../engine/code/writer.ts'
import { findLibraryGenerator } from '../../../engine/generator/locate.ts'
import { layoutPathOf } from '../../../engine/layout/file.ts'
import type { SuiteRequest } from '../../../engine/plan/draft.ts'
import type { PlannedSuite } from '../../../engine/plan/plan.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { addGeneratorParts, printGenerator } from '../../adopt/generator/print.ts'
import { formFor } from '../form.ts'
import { toRefusalError } from '../generator.ts'
import { libraryCopy } from '../library-copy.ts'
import type { ModelCandidate } from './candidate.ts'
import { findWrongTest, acceptsOf, planWith, type GeneratorTexts } from './trial.ts'

/** A candidate, with everything that is needed to generate the new suite. */
export interface ModelAttempt extends ModelCandidate {
  lists: FileLists
  request: SuiteRequest & { files: ExerciseFiles }
  texts: GeneratorTexts
}

export interface ModelOutcome {
  attempt: ModelAttempt
  texts: GeneratorTexts
  plan: Required<PlannedSuite>
  /** Why the exercise is unfinished, as a clause about the model. */
  concern?: string
  problems?: Problem[]
}

/** A library generator has one of these words if comparing a call's result is not enough. */
const MORE_THAN_A_CALL = /\b(?:steps|unordered|tolerance|repeat|words|ignore|assert)\b/
const CANNOT_WRITE = 'its generator cannot write these cases'

/** `attempts` must be sorted, the best first. */
export async function bestOutcome(
  workspace: Workspace,
  attempts: readonly ModelAttempt[],
  cases: readonly Case[],
): Promise<ModelOutcome> {
  const nearest = attempts[0]!
  const { slug } = nearest.request.exercise
  const isHard = await needsMoreThanCall(workspace, slug, cases)
  const concerns = new Map(
    attempts.map((attempt) => [
      attempt,
      isHard ? 'these cases need more than a call and a comparison' : attempt.concerns[0],
    ]),
  )
  const promising = attempts.filter((attempt) => concerns.get(attempt) === undefined)
  for (const attempt of promising) {
    const result = await finishGenerator(workspace, attempt)
    if (typeof result !== 'string') return result
    concerns.set(attempt, result)
  }

  // If the target cannot write a string of the data, no other model will help.
  const unwritable = unwritableText(workspace, cases)
  if (unwritable && concerns.get(nearest) === CANNOT_WRITE) throw toRefusalError(unwritable)
  for (const attempt of unwritable ? [nearest] : attempts) {
    const source = addGeneratorParts(attempt.texts.source, { options: { unfinished: true } })
    const outcome = await outcomeOf(workspace, attempt, { source })
    if ('plan' in outcome) return asUnfinished(outcome, concerns.get(attempt)!)
  }
  const source = blankSource(nearest, workspace)
  const blank = await outcomeOf(workspace, nearest, { source })
  if (!('plan' in blank)) throw toRefusalError(blank)
  const problems = unwritable && [
    warning(unwritable.message, { exercise: slug, hint: unwritable.hint }),
  ]
  return { ...asUnfinished(blank, CANNOT_WRITE), problems }
}

/** Uses the track's existing generator and layout file, with the model's hand-written code. */
export async function withTrackGenerator(
  workspace: Workspace,
  attempt: ModelAttempt,
  path: string,
): Promise<ModelOutcome> {
  const layout = readText(layoutPathOf(path))?.text ?? attempt.texts.layout
  const outcome = await outcomeOf(workspace, attempt, {
    path,
    source: readText(path)!.text,
    layout,
  })
  if ('plan' in outcome) return outcome
  throw toRefusalError(outcome)
}

async function outcomeOf(
  workspace: Workspace,
  attempt: ModelAttempt,
  changes: Partial<GeneratorTexts>,
): Promise<ModelOutcome | Problem> {
  const texts = { ...attempt.texts, ...changes }
  const plan = await planWith(workspace, attempt.request, texts)
  return 'change' in plan ? { attempt, texts, plan } : plan
}

/** Checks the generator and adds its `accepts`. On failure, returns a clause about the model. */
async function finishGenerator(
  workspace: Workspace,
  attempt: ModelAttempt,
): Promise<ModelOutcome | string> {
  const tried = await outcomeOf(workspace, attempt, {})
  if (!('plan' in tried)) return CANNOT_WRITE
  const error = await findWrongTest(workspace, tried.plan.draft)
  if (error !== undefined) return error
  const source = addGeneratorParts(attempt.texts.source, { limits: acceptsOf(tried.plan.draft) })
  const withAccepts = await outcomeOf(workspace, attempt, { source })
  return 'plan' in withAccepts ? withAccepts : CANNOT_WRITE
}

/** Drops the warnings, because an unfinished generator is expected to ignore some of the data. */
function asUnfinished(outcome: ModelOutcome, concern: string): ModelOutcome {
  return { ...outcome, plan: { ...outcome.plan, problems: [] }, concern }
}

async function needsMoreThanCall(
  { target }: Workspace,
  slug: string,
  cases: readonly Case[],
): Promise<boolean> {
  const library = findLibraryGenerator(slug)
  const text = library === undefined ? '' : await libraryCopy(library, target.language)
  return formFor(cases) !== undefined || MORE_THAN_A_CALL.test(text)
}

/** The error for the first string in the data that the target cannot write. */
function unwritableText({ target }: Workspace, cases: readonly Case[]): Problem | undefined {
  const writer = new Writer(target.syntax)
  const data = cases.map(({ input, expected }) => [input, expected])
  try {
    mapLeaves(data, (leaf) => typeof leaf === 'string' && writer.literal(leaf))
    return undefined
  } catch (error) {
    if (error instanceof TrackgenError) return toProblem(error)
    throw error
  }
}

/** A generator whose tests are only a comment. The model's generator follows it, commented out. */
function blankSource({ texts }: ModelAttempt, { target }: Workspace): string {
  const comment = [target.comment, 'This test is not written yet.', target.commentEnd ?? []].flat()
  const test = `(_, { raw }) => raw(${printValue(comment.join(' '))})`
  const lines = texts.source
    .replace(/^import .*/gm, '')
    .trim()
    .split('\n')
  const model = lines.map((line) => `// ${line}`.trimEnd()).join('\n')
  return `${printGenerator({ options: { unfinished: true }, test })}\n${model}\n`
}
