// Models a new exercise on the generated exercise whose data is most alike.
import type { NewFile } from '../../../support/edit/create.ts'
import { relativePath } from '../../../support/files/paths.ts'
import { readText } from '../../../support/files/text.ts'
import type { Gap } from '../../../support/gap.ts'
import { TrackgenError, unlessInvalid, warning, type Problem } from '../../../support/problem.ts'
import { printValue } from '../../../support/source-text.ts'
import { liveCases, type Case } from '../../../track/cases/case.ts'
import type { CanonicalData } from '../../../track/cases/canonical-data.ts'
import type { TestsToml } from '../../../track/cases/tests-toml.ts'
import type { Exercise, ExerciseFiles } from '../../../track/exercise.ts'
import type { Sibling } from '../../../track/siblings.ts'
import type { FileLists } from '../../../track/track.ts'
import {
  findGenerator,
  findLibraryGenerator,
  generatorPaths,
} from '../../../engine/generator/locate.ts'
import { layoutPathOf, readLayout } from '../../../engine/layout/file.ts'
import type { SuiteRequest } from '../../../engine/plan/draft.ts'
import type { PlannedSuite } from '../../../engine/plan/plan.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { withParts, writeModule } from '../../adopt/module-text.ts'
import { formFor } from '../form.ts'
import type { ChosenGenerator } from '../generator.ts'
import { libraryCopy } from '../library-copy.ts'
import { modelsAmong, readSamples } from './adopted.ts'
import { candidateFrom, type Candidate } from './candidate.ts'
import { parameterHabits } from './declarations.ts'
import { copyFiles, emptyRegions, listsLike } from './files.ts'
import { Habits } from './habits.ts'
import { layoutLike } from './layout.ts'
import { compareData } from './likeness.ts'
import { faultIn, hasOwnTests, limitsOf, planWith, type ModuleTexts } from './trial.ts'

export interface ModelRequest {
  workspace: Workspace
  exercise: Exercise
  data: CanonicalData
  testsToml: TestsToml
  siblings: readonly Sibling[]
  /** The lists that the track's patterns give. */
  lists: FileLists
  resolve(lists: FileLists): ExerciseFiles
}

export interface Modelled {
  /** The model's slug. */
  model: string
  chosen: ChosenGenerator
  lists: FileLists
  files: ExerciseFiles
  /** The layout file, the stub, the example and the further test files. */
  code: NewFile[]
  /** The model's other files, for those that the track has no usual version of. */
  others: NewFile[]
  gaps: Gap[]
}

/** A candidate, with all that it takes to generate the new suite. */
interface Attempt extends Candidate {
  lists: FileLists
  request: SuiteRequest & { files: ExerciseFiles }
  texts: ModuleTexts
}

interface Outcome {
  attempt: Attempt
  texts: ModuleTexts
  plan: Required<PlannedSuite>
  /** Why the exercise is unfinished, as a clause. */
  doubt?: string
  problems?: Problem[]
}

/** The exercises with the least alike data are not worth a look at their code. */
const MOST_CANDIDATES = 40
/** The library's module has one of these words if a comparison of a call's result is not enough. */
const MORE_THAN_A_CALL = /\b(?:steps|unordered|tolerance|repeat|words|ignore|assert)\b/

/** Gives nothing if the track has no generated exercise that can serve. */
export async function modelExercise(request: ModelRequest): Promise<Modelled | undefined> {
  const { workspace, exercise, data, siblings } = request
  const { root } = workspace.track
  const cases = liveCases(data.cases)
  const samples = readSamples(workspace, siblings)
  const models = modelsAmong(workspace, samples)
  const habits = new Habits(samples, models)
  const setting = {
    workspace,
    exercise,
    cases,
    habits,
    parameters: parameterHabits(models, habits),
  }
  const attempts: Attempt[] = []
  const nearest = models
    .map((model) => ({ model, likeness: compareData(model.cases, cases) }))
    .sort((a, b) => a.likeness.distance - b.likeness.distance)
  for (const { model, likeness } of nearest) {
    if (attempts.length === MOST_CANDIDATES) break
    if (await hasOwnTests(workspace, model)) continue
    const candidate = candidateFrom(model, likeness, setting)
    const attempt = candidate && unlessInvalid(() => attemptWith(candidate, request, cases))
    if (attempt) attempts.push(attempt)
  }
  if (attempts.length === 0) return undefined
  attempts.sort((a, b) => a.cost - b.cost)

  const made = await bestOutcome(request, attempts, cases)
  const own = findGenerator(root, exercise.slug)
  // A killed run may have left the very module that this one would write.
  const isOwn = own !== undefined && readText(own)!.text !== made.texts.source
  const {
    attempt,
    texts,
    plan,
    doubt,
    problems = [],
  } = isOwn ? await withOwn(workspace, made, own) : made
  const { model, lists, leftovers } = attempt
  const { files } = attempt.request
  const { code, others } = copyFiles({ ...attempt, root, samples, folder: exercise.folder, files })
  const layout =
    texts.layout === undefined ? [] : { path: layoutPathOf(texts.path), content: texts.layout }
  const gaps = [
    doubt && { file: texts.path, todo: `The nearest exercise is ${model.slug}, but ${doubt}.` },
    {
      file: files.solution[0],
      todo: `Check the names and types in the stub, which is modelled on that of ${model.slug}.`,
    },
    leftovers.length > 0 && {
      file: exercise.folder,
      todo: `Check these words, which only ${model.slug} has: ${leftovers.join(', ')}.`,
    },
  ]
  return {
    model: model.slug,
    chosen: {
      origin: isOwn ? 'track' : 'model',
      path: texts.path,
      source: isOwn ? undefined : texts.source,
      plan,
      problems,
    },
    lists,
    files,
    code: code.concat(layout),
    others,
    gaps: gaps.filter((gap) => !!gap),
  }
}

function attemptWith(candidate: Candidate, given: ModelRequest, cases: readonly Case[]): Attempt {
  const { workspace, exercise, data, testsToml } = given
  const { model, rename, renameSlug, adapt } = candidate
  const { root } = workspace.track
  const [path] = generatorPaths(root, exercise.slug)
  const lists = listsLike(model, given.lists, renameSlug)
  const names = { generator: relativePath(root, path), slug: exercise.slug }
  const regions = emptyRegions(model, names, (text) => adapt(text, model.paths.test[0]))
  const old = readLayout(model.generator)
  const layout = old && layoutLike(old, cases, rename)
  // Where the tests are in no groups, the titles have the groups' descriptions.
  const needsTitle =
    cases.some(({ groups }) => groups.length > 0) && !!old?.forms && !/^order =/m.test(layout!)
  const title = needsTitle ? '({ groups, description }) => [...groups, description]' : undefined
  return {
    ...candidate,
    lists,
    request: { exercise, data, testsToml, files: given.resolve(lists), regions },
    texts: { path, source: withParts(candidate.source, { title }), layout },
  }
}

/** The best model whose tests pass the checks; else the nearest one that gives a suite at all. */
async function bestOutcome(
  { workspace, exercise }: ModelRequest,
  attempts: readonly Attempt[],
  cases: readonly Case[],
): Promise<Outcome> {
  const library = findLibraryGenerator(exercise.slug)
  const isHard =
    formFor(cases) !== undefined ||
    (library !== undefined &&
      MORE_THAN_A_CALL.test(await libraryCopy(library, workspace.target.language)))
  const doubts = new Map<Attempt, string>()
  for (const attempt of attempts) {
    const doubt = isHard
      ? 'these cases need more than to compare the result of a call'
      : attempt.doubts[0]
    if (doubt !== undefined) {
      doubts.set(attempt, doubt)
      continue
    }
    const tried = await planWith(workspace, attempt.request, attempt.texts)
    const fault =
      'change' in tried ? await faultIn(workspace, tried.draft) : 'it cannot write these cases'
    doubts.set(attempt, fault ?? 'it cannot write these cases')
    if (fault !== undefined || !('change' in tried)) continue
    const source = withParts(attempt.texts.source, { limits: limitsOf(tried.draft) })
    const texts = { ...attempt.texts, source }
    const plan = await planWith(workspace, attempt.request, texts)
    if ('change' in plan) return { attempt, texts, plan }
  }

  const problems: Problem[] = []
  for (const attempt of attempts) {
    const source = withParts(attempt.texts.source, { options: { unfinished: true } })
    const texts = { ...attempt.texts, source }
    const plan = await planWith(workspace, attempt.request, texts)
    if ('change' in plan) return { attempt, texts, plan, doubt: doubts.get(attempt), problems }
    // The cause may be a setting that the track lacks, which no other model makes up for.
    if (attempt === attempts[0])
      problems.push(
        warning(`The generator of ${attempt.model.slug} fails on the new cases. ${plan.message}`, {
          exercise: exercise.slug,
          hint: plan.hint,
        }),
      )
  }
  const attempt = attempts[0]!
  const texts = { ...attempt.texts, source: blankSource(attempt, workspace.target.comment) }
  const plan = required(await planWith(workspace, attempt.request, texts))
  return { attempt, texts, plan, doubt: 'it cannot write these cases', problems }
}

/** A module whose tests are only a comment, with the model's below it to start from. */
function blankSource({ texts }: Attempt, comment: string): string {
  const test = `(_, { raw }) => raw(${printValue(`${comment} This test is not written yet.`)})`
  const starter = texts.source
    .slice(texts.source.indexOf('\n') + 1)
    .trim()
    .replace(/^(.?)/gm, (start) => `// ${start}`.trimEnd() + (start === ' ' ? '  ' : ''))
  return `${writeModule({ options: { unfinished: true }, test })}\n${starter}\n`
}

/** The track's own generator and layout file, in the model's frame. */
async function withOwn(workspace: Workspace, made: Outcome, path: string): Promise<Outcome> {
  const { attempt } = made
  const layout = readText(layoutPathOf(path))?.text ?? made.texts.layout
  const texts = { path, source: readText(path)!.text, layout }
  return { attempt, texts, plan: required(await planWith(workspace, attempt.request, texts)) }
}

function required(plan: Required<PlannedSuite> | Problem): Required<PlannedSuite> {
  if ('change' in plan) return plan
  const { message, hint = '', ...details } = plan
  throw new TrackgenError(message, { ...details, hint: `Nothing was changed. ${hint}`.trim() })
}
