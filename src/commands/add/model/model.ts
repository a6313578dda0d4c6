// Creates a new exercise from a model: the generated exercise with the most similar data.
import type { NewFile } from '../../../support/edit/create.ts'
import { relativePath } from '../../../support/files/paths.ts'
import { readText } from '../../../support/files/text.ts'
import type { Gap } from '../../../support/gap.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { liveCases, type Case } from '../../../track/cases/case.ts'
import type { CanonicalData } from '../../../track/cases/canonical-data.ts'
import type { TestsToml } from '../../../track/cases/tests-toml.ts'
import type { Exercise, ExerciseFiles } from '../../../track/exercise.ts'
import type { Sibling } from '../../../track/siblings.ts'
import type { FileLists } from '../../../track/track.ts'
import { findGenerator, generatorPaths } from '../../../engine/generator/locate.ts'
import { layoutPathOf, readLayout } from '../../../engine/layout/file.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { addGeneratorParts } from '../../adopt/generator/print.ts'
import type { ChosenGenerator } from '../generator.ts'
import { modelsAmong, readExerciseCode } from './exercises.ts'
import { candidateFrom, type ModelCandidate } from './candidate.ts'
import { copyFiles, emptyRegions, fileListsFromModel } from './files.ts'
import { Conventions } from './conventions.ts'
import { keepsGroups, layoutFromModel } from './layout.ts'
import { Parameters } from './parameters.ts'
import { compareData } from './similarity.ts'
import { bestOutcome, withTrackGenerator, type ModelAttempt } from './outcome.ts'
import { withoutHandWrittenTests } from './hand-written.ts'

export interface ModelRequest {
  workspace: Workspace
  exercise: Exercise
  data: CanonicalData
  testsToml: TestsToml
  siblings: readonly Sibling[]
  /** The file lists from the track's patterns. */
  lists: FileLists
  resolve(lists: FileLists): ExerciseFiles
}

export interface ModelledExercise {
  /** The model's slug. */
  model: string
  chosen: ChosenGenerator
  lists: FileLists
  files: ExerciseFiles
  /** The layout file, the stub, the example solution and the test files other than the suite. */
  code: NewFile[]
  /** The model's other files. Each is used only if the track has no common version of that file. */
  others: NewFile[]
  gaps: Gap[]
}

/** At most this many models are tried, those with the most similar data first. */
const MOST_ATTEMPTS = 25

/** Returns `undefined` if no generated exercise can be used as a model. */
export async function modelExercise(request: ModelRequest): Promise<ModelledExercise | undefined> {
  const { workspace, exercise, data, siblings } = request
  const { root } = workspace.track
  const cases = liveCases(data.cases)
  const samples = readExerciseCode(workspace, siblings)
  const models = modelsAmong(workspace, samples)
  const conventions = new Conventions(samples, models)
  const context = {
    workspace,
    exercise,
    cases,
    conventions,
    parameters: new Parameters(models, conventions),
  }
  const nearest = models
    .map((model) => ({ model, similarity: compareData(model.cases, cases) }))
    .sort((a, b) => a.similarity.distance - b.similarity.distance)
  const attempts: ModelAttempt[] = []
  for (const { model, similarity } of nearest) {
    if (attempts.length === MOST_ATTEMPTS) break
    const plain = await withoutHandWrittenTests(workspace, model, conventions)
    const attempt =
      plain &&
      unlessInvalid(() => attemptWith(candidateFrom(plain, similarity, context), request, cases))
    if (attempt) attempts.push(attempt)
  }
  attempts.sort(
    (a, b) => Number(a.concerns.length > 0) - Number(b.concerns.length > 0) || a.cost - b.cost,
  )
  if (attempts.length === 0) return undefined

  const best = await bestOutcome(workspace, attempts, cases)
  const own = findGenerator(root, exercise.slug)
  // A killed run may have left exactly the generator that this run would write.
  const isOwn = own !== undefined && readText(own)!.text !== best.texts.source
  const outcome = isOwn ? await withTrackGenerator(workspace, best.attempt, own) : best
  const { attempt, texts, plan, concern, problems = [] } = outcome
  const { model, lists, leftovers } = attempt
  const { files } = attempt.request
  const { code, others } = copyFiles({ ...attempt, root, samples, folder: exercise.folder, files })
  const layout =
    texts.layout === undefined ? [] : { path: layoutPathOf(texts.path), content: texts.layout }
  const gaps = [
    concern && {
      file: texts.path,
      todo: `The most similar exercise is ${model.slug}, but ${concern}.`,
    },
    {
      file: files.solution[0],
      todo: `Check the names and types in the stub, which is based on the stub of ${model.slug}.`,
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

function attemptWith(
  candidate: ModelCandidate,
  given: ModelRequest,
  cases: readonly Case[],
): ModelAttempt {
  const { workspace, exercise, data, testsToml } = given
  const { model, renameSlug, adapt } = candidate
  const { root } = workspace.track
  const [path] = generatorPaths(root, exercise.slug)
  const lists = fileListsFromModel(model, given.lists, renameSlug)
  const names = { generator: relativePath(root, path), slug: exercise.slug }
  const regions = emptyRegions(model, names, (text) => adapt(text, model.paths.test[0]))
  const old = readLayout(model.generatorPath)
  const layout = old && layoutFromModel(old, cases, candidate)
  // Without their groups, some descriptions do not say what is tested.
  const countOf = (field: 'property' | 'description'): number =>
    new Set(cases.map((item) => item[field])).size
  const isAmbiguous = countOf('description') < cases.length || countOf('property') > 1
  const needsTitle = isAmbiguous && old !== undefined && !keepsGroups(old, cases)
  const title = needsTitle ? '({ groups, description }) => [...groups, description]' : undefined
  return {
    ...candidate,
    lists,
    request: { exercise, data, testsToml, files: given.resolve(lists), regions },
    texts: { path, source: addGeneratorParts(candidate.source, { title }), layout },
  }
}
