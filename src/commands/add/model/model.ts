// Models a new exercise on the generated exercise whose data is most alike.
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
import { withParts } from '../../adopt/module-text.ts'
import type { ChosenGenerator } from '../generator.ts'
import { modelsAmong, readSamples } from './adopted.ts'
import { candidateFrom, type Candidate } from './candidate.ts'
import { copyFiles, emptyRegions, listsLike } from './files.ts'
import { Habits } from './habits.ts'
import { keepsGroups, layoutLike } from './layout.ts'
import { Parameters } from './parameters.ts'
import { compareData } from './likeness.ts'
import { bestOutcome, withOwn, type Attempt } from './outcome.ts'
import { withoutOwnTests } from './own-tests.ts'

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

/** Only this many of the exercises with the most alike data are looked at. */
const MOST_ATTEMPTS = 25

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
    parameters: new Parameters(models, habits),
  }
  const nearest = models
    .map((model) => ({ model, likeness: compareData(model.cases, cases) }))
    .sort((a, b) => a.likeness.distance - b.likeness.distance)
  const attempts: Attempt[] = []
  for (const { model, likeness } of nearest) {
    if (attempts.length === MOST_ATTEMPTS) break
    const plain = await withoutOwnTests(workspace, model, habits)
    const attempt =
      plain &&
      unlessInvalid(() => attemptWith(candidateFrom(plain, likeness, setting), request, cases))
    if (attempt) attempts.push(attempt)
  }
  attempts.sort(
    (a, b) => Number(a.doubts.length > 0) - Number(b.doubts.length > 0) || a.cost - b.cost,
  )
  if (attempts.length === 0) return undefined

  const made = await bestOutcome(workspace, attempts, cases)
  const own = findGenerator(root, exercise.slug)
  // A killed run may have left the very module that this one would write.
  const isOwn = own !== undefined && readText(own)!.text !== made.texts.source
  const {
    attempt,
    texts,
    plan,
    doubt,
    problems = [],
  } = isOwn ? await withOwn(workspace, made.attempt, own) : made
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
  const { model, renameSlug, adapt } = candidate
  const { root } = workspace.track
  const [path] = generatorPaths(root, exercise.slug)
  const lists = listsLike(model, given.lists, renameSlug)
  const names = { generator: relativePath(root, path), slug: exercise.slug }
  const regions = emptyRegions(model, names, (text) => adapt(text, model.paths.test[0]))
  const old = readLayout(model.generator)
  const layout = old && layoutLike(old, cases, candidate)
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
    texts: { path, source: withParts(candidate.source, { title }), layout },
  }
}
