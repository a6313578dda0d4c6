// Chooses among the models: the best one whose tests pass the checks, or else a starter.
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
import { withParts, writeModule } from '../../adopt/module-text.ts'
import { formFor } from '../form.ts'
import { refusal } from '../generator.ts'
import { libraryCopy } from '../library-copy.ts'
import type { Candidate } from './candidate.ts'
import { faultIn, limitsOf, planWith, type ModuleTexts } from './trial.ts'

/** A candidate, with all that it takes to generate the new suite. */
export interface Attempt extends Candidate {
  lists: FileLists
  request: SuiteRequest & { files: ExerciseFiles }
  texts: ModuleTexts
}

export interface Outcome {
  attempt: Attempt
  texts: ModuleTexts
  plan: Required<PlannedSuite>
  /** Why the exercise is unfinished, as a clause about the model. */
  doubt?: string
  problems?: Problem[]
}

/** The library's module has one of these words if it is not enough to compare a call's result. */
const MORE_THAN_A_CALL = /\b(?:steps|unordered|tolerance|repeat|words|ignore|assert)\b/
const CANNOT_WRITE = 'its generator cannot write these cases'

/** `attempts` has the best first. */
export async function bestOutcome(
  workspace: Workspace,
  attempts: readonly Attempt[],
  cases: readonly Case[],
): Promise<Outcome> {
  const nearest = attempts[0]!
  const { slug } = nearest.request.exercise
  const isHard = await needsMoreThanCall(workspace, slug, cases)
  const doubts = new Map(
    attempts.map((attempt) => [
      attempt,
      isHard ? 'these cases need more than a call and a comparison' : attempt.doubts[0],
    ]),
  )
  const alike = attempts.filter((attempt) => doubts.get(attempt) === undefined)
  for (const attempt of alike) {
    const result = await finished(workspace, attempt)
    if (typeof result !== 'string') return result
    doubts.set(attempt, result)
  }

  // No other model makes up for a setting that the track lacks.
  const unwritable = unwritableText(workspace, cases)
  if (unwritable && doubts.get(nearest) === CANNOT_WRITE) throw refusal(unwritable)
  for (const attempt of unwritable ? [nearest] : attempts) {
    const source = withParts(attempt.texts.source, { options: { unfinished: true } })
    const outcome = await outcomeOf(workspace, attempt, { source })
    if ('plan' in outcome) return starter(outcome, doubts.get(attempt)!)
  }
  const source = blankSource(nearest, workspace)
  const blank = await outcomeOf(workspace, nearest, { source })
  if (!('plan' in blank)) throw refusal(blank)
  const problems = unwritable && [
    warning(unwritable.message, { exercise: slug, hint: unwritable.hint }),
  ]
  return { ...starter(blank, CANNOT_WRITE), problems }
}

/** The track's own generator, and its layout file if it has one, in the model's frame. */
export async function withOwn(
  workspace: Workspace,
  attempt: Attempt,
  path: string,
): Promise<Outcome> {
  const layout = readText(layoutPathOf(path))?.text ?? attempt.texts.layout
  const outcome = await outcomeOf(workspace, attempt, {
    path,
    source: readText(path)!.text,
    layout,
  })
  if ('plan' in outcome) return outcome
  throw refusal(outcome)
}

async function outcomeOf(
  workspace: Workspace,
  attempt: Attempt,
  changes: Partial<ModuleTexts>,
): Promise<Outcome | Problem> {
  const texts = { ...attempt.texts, ...changes }
  const plan = await planWith(workspace, attempt.request, texts)
  return 'change' in plan ? { attempt, texts, plan } : plan
}

/** The generator with the `accepts` of the new cases, or a clause that says what is wrong with it. */
async function finished(workspace: Workspace, attempt: Attempt): Promise<Outcome | string> {
  const tried = await outcomeOf(workspace, attempt, {})
  if (!('plan' in tried)) return CANNOT_WRITE
  const fault = await faultIn(workspace, tried.plan.draft)
  if (fault !== undefined) return fault
  const source = withParts(attempt.texts.source, { limits: limitsOf(tried.plan.draft) })
  const limited = await outcomeOf(workspace, attempt, { source })
  return 'plan' in limited ? limited : CANNOT_WRITE
}

/** That a starter does not read all of the data is no news. */
function starter(outcome: Outcome, doubt: string): Outcome {
  return { ...outcome, plan: { ...outcome.plan, problems: [] }, doubt }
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

/** The error for the first text in the data that the target cannot write. */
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

/** A module whose tests are only a comment, with the model's below it to start from. */
function blankSource({ texts }: Attempt, { target }: Workspace): string {
  const remark = [target.comment, 'This test is not written yet.', target.commentEnd ?? []].flat()
  const test = `(_, { raw }) => raw(${printValue(remark.join(' '))})`
  const lines = texts.source
    .replace(/^import .*/gm, '')
    .trim()
    .split('\n')
  const model = lines.map((line) => `// ${line}`.trimEnd()).join('\n')
  return `${writeModule({ options: { unfinished: true }, test })}\n${model}\n`
}
