import { isUtf8 } from 'node:buffer'
import path from 'node:path'
import type { Gap } from '../../support/gap.ts'
import { warning, type Problem } from '../../support/problem.ts'
import { readCanonicalData, type CanonicalData } from '../../track/cases/canonical-data.ts'
import { parseTestsToml, type TestsToml } from '../../track/cases/tests-toml.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { jsonText } from '../../support/edit/json.ts'
import { planTestsToml } from '../../track/cases/edit-tests-toml.ts'
import { isUnchanged, type FileChange } from '../../support/files/change.ts'
import { parseJson } from '../../support/files/json.ts'
import { validateJson } from '../../support/files/validate.ts'
import { missingFlag } from '../../engine/plan/site-checks.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { CONFIG_ORDER, listsFrom } from '../sync/files.ts'
import { includeAll } from '../sync/replacements.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'
import { activeSlugs, readSiblings, type Sibling } from '../../track/siblings.ts'
import type { FileLists } from '../../track/track.ts'
import { readDocs, type Metadata } from '../../track/upstream/exercises.ts'
import { planPin, planPinRecord, readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { inferBoilerplate } from './boilerplate.ts'
import { chooseGenerator, writesCalls, type ChosenGenerator } from './generator.ts'
import { gapsOf, isUnfinished } from './gaps.ts'
import type { ModelledExercise } from './model/model.ts'
import { planListings } from './listings.ts'
import { formatLikeSiblings } from './prettier.ts'
import { readSkeleton, strayNameWarnings, targetSkeleton, type SkeletonFile } from './skeleton.ts'
import { renderStub } from './stub.ts'
import { readSiblingStubs } from './stub-header.ts'

export interface ExerciseRequest {
  workspace: Workspace
  upstream: Upstream
  exercise: Exercise
  metadata: Metadata
  authors: readonly string[]
  /** False if no target supports the track's language. The exercise's files then start empty. */
  canGenerate: boolean
}

export interface ExercisePlan {
  files: NewFile[]
  edits: FileChange[]
  generator?: ChosenGenerator['origin']
  model?: string
  /** The generator's path, if it is unfinished. */
  unfinished?: string
  tests: number
  gaps: Gap[]
  problems: Problem[]
}

/** Plans every file of a new exercise, without writing anything. */
export async function planExercise(request: ExerciseRequest): Promise<ExercisePlan> {
  const { workspace, upstream, exercise, metadata, canGenerate } = request
  const { track } = workspace
  const planned = new PlannedFiles()
  const skeleton = readSkeleton(workspace, exercise, metadata.blurb ?? '')
  const siblings = await readSiblings(track.root, activeSlugs(track, exercise.slug))
  const boilerplate = inferBoilerplate(workspace, siblings, exercise, metadata.blurb ?? '')
  const listings = planListings(track.root, siblings, exercise.slug)
  const pinned = readCanonicalData(exercise.dataPath)
  const data = pinned ?? readUpstreamData(upstream, exercise.slug)
  const cases = data?.cases.length ? { data, testsToml: newTestsToml(exercise, data) } : undefined
  const modelled = cases && (await planFromModel(request, siblings, cases))
  const { lists, files } = modelled ?? fileLists(request)

  for (const [name, text] of readDocs(upstream, exercise.slug))
    planned.add(path.join(exercise.folder, '.docs', name), text)
  const config = exerciseConfig(request, lists, skeleton, boilerplate.custom)

  const stub = skeleton.find((file) => file.path === files.solution[0])?.content.toString()
  const chosen =
    modelled?.chosen ??
    (cases && canGenerate
      ? await chooseGenerator(workspace, { exercise, ...cases, files, stub })
      : undefined)
  if (cases) planned.add(exercise.testsTomlPath, cases.testsToml.file.text)
  if (chosen?.source !== undefined) planned.add(chosen.path, chosen.source)
  if (chosen) planned.add(chosen.plan.change.path, chosen.plan.change.after)
  planned.add(exercise.configPath, withSiteFlag(request, config, chosen))
  const format = (file: string, text: string): Promise<string> =>
    formatLikeSiblings(workspace, { path: file, text }, exercise, siblings)
  const pin = chosen && !pinned ? [planPin(exercise, data!)] : []
  for (const change of pin) change.after = await format(change.path, change.after)
  // Pinned data that a killed run left already has its record, because the record is written first.
  const edits = [
    ...planPinRecord(track.root, pin.length > 0 ? [exercise.slug] : [], upstream),
    ...pin,
    ...listings.edits,
  ]

  planned.addAll([...skeleton, ...(modelled?.code ?? [])])
  const solutions = canGenerate ? [files.solution[0], ...files.example.slice(0, 1)] : []
  const context = { siblings: readSiblingStubs(workspace, exercise) }
  for (const file of solutions.filter((item) => !planned.has(item)))
    planned.add(file, await renderStub(workspace, exercise, file, chosen?.plan.draft, context))
  // If the track has a skeleton, that decides which files a new exercise gets.
  const inferred =
    skeleton.length > 0 ? [] : boilerplate.files.filter((file) => !planned.has(file.path))
  planned.addAll(inferred.flatMap((file) => file.inferred ?? []))
  if (modelled && skeleton.length === 0) planned.addAll(modelled.others)
  if (canGenerate) planned.addAll(targetSkeleton(workspace, exercise, metadata.blurb ?? ''))

  const gaps = gapsOf({
    ...request,
    lists,
    files,
    chosen,
    hasData: data !== undefined,
    hasCases: cases !== undefined,
    isModelled: modelled !== undefined,
    written: planned.files.map((file) => file.path),
    boilerplate: boilerplate.files,
  })
  for (const name of Object.values(lists).flat()) planned.add(path.join(exercise.folder, name), '')
  planned.add(path.join(exercise.folder, '.docs', 'instructions.md'), '# Instructions\n')
  // The suite must stay as `generate` writes it, and the example solution must stay a copy of the
  // stub.
  await planned.format(format, [files.test[0], ...solutions])
  const clash = workspace.target.clash?.(
    files.solution[0],
    chosen?.plan.draft.suite.scope.namespace,
  )
  return {
    files: planned.files,
    edits: edits.filter((edit) => !isUnchanged(edit)),
    generator: chosen?.origin,
    model: modelled?.model,
    unfinished: isUnfinished(chosen) ? chosen?.path : undefined,
    tests: chosen?.plan.draft.suite.tests.length ?? 0,
    gaps: [
      ...(modelled?.gaps ?? []),
      ...gaps,
      ...inferred.flatMap(({ gap }) => gap ?? []),
      ...listings.gaps,
    ],
    problems: [
      ...strayNameWarnings(skeleton, siblings, exercise),
      ...(chosen ? [...chosen.problems, ...chosen.plan.problems] : []),
      ...(clash ? [warning(clash, { file: files.solution[0] })] : []),
    ],
  }
}

/** The files planned so far. If a path is added twice, it keeps its first content. */
class PlannedFiles {
  readonly files: NewFile[] = []

  has(file: string): boolean {
    return this.files.some((item) => item.path === file)
  }

  add(file: string, content: string | Buffer, mode?: number): void {
    if (!this.has(file)) this.files.push({ path: file, content, mode })
  }

  addAll(files: readonly NewFile[]): void {
    for (const file of files) this.add(file.path, file.content, file.mode)
  }

  /** Rewrites each text file except the `exceptions`. */
  async format(
    rewrite: (file: string, text: string) => Promise<string>,
    exceptions: readonly string[],
  ): Promise<void> {
    for (const file of this.files)
      if (!exceptions.includes(file.path) && isUtf8(Buffer.from(file.content)))
        file.content = await rewrite(file.path, file.content.toString())
  }
}

function fileLists(request: ExerciseRequest): { lists: FileLists; files: ExerciseFiles } {
  const lists = patternLists(request)
  return { lists, files: resolveLists(request, lists) }
}

function patternLists({ workspace, exercise, canGenerate }: ExerciseRequest): FileLists {
  const { track, target } = workspace
  const defaults = (canGenerate && target.files) || {}
  return { ...listsFrom(defaults, exercise), ...listsFrom(track.config.files ?? {}, exercise) }
}

function resolveLists({ workspace, exercise }: ExerciseRequest, lists: FileLists): ExerciseFiles {
  const resolve = (patterns: FileLists): ExerciseFiles =>
    filesOf({ ...workspace.track, config: { files: patterns } }, exercise, {})
  // This throws if any of the lists has a path that leaves the exercise's folder.
  for (const example of Object.values(lists)) resolve({ ...lists, example })
  return resolve(lists)
}

/**
 * The text of `.meta/config.json`. Its other keys come from the skeleton's version of that file or,
 * if there is none, from `custom`.
 */
function exerciseConfig(
  { exercise, metadata, authors }: ExerciseRequest,
  files: FileLists,
  skeleton: readonly SkeletonFile[],
  custom: unknown,
): string {
  const given = skeleton.find((file) => file.path === exercise.configPath)
  const text = given && {
    path: given.source,
    text: String(given.content),
    encoding: 'utf-8' as const,
  }
  if (text) validateJson('config-basics', parseJson(text))
  const base = (text ? JSON.parse(text.text) : { custom }) as Record<string, unknown>
  const { blurb = '', source, source_url } = metadata
  const config = {
    ...base,
    authors: authors.length > 0 ? authors : (base.authors ?? []),
    files,
    blurb,
    source,
    source_url,
  }
  const rank = (key: string): number =>
    CONFIG_ORDER.includes(key) ? CONFIG_ORDER.indexOf(key) : CONFIG_ORDER.length
  return jsonText(Object.fromEntries(Object.entries(config).sort(([a], [b]) => rank(a) - rank(b))))
}

/**
 * Sets the site's flag if the suite needs it. The `custom` block that was copied from the
 * siblings usually says that there are no optional tests.
 */
function withSiteFlag(
  { workspace, exercise }: ExerciseRequest,
  text: string,
  chosen: ChosenGenerator | undefined,
): string {
  const config = parseJson({ path: exercise.configPath, text, encoding: 'utf-8' })
  const flag = chosen && missingFlag(workspace.target, config, chosen.plan.change.after)
  return flag?.change.after ?? text
}

interface NewCases {
  data: CanonicalData
  testsToml: TestsToml
}

function newTestsToml({ testsTomlPath: file }: Exercise, { cases }: CanonicalData): TestsToml {
  const { after } = planTestsToml(file, undefined, cases, includeAll(cases))
  return parseTestsToml({ path: file, text: after, encoding: 'utf-8' })
}

async function planFromModel(
  request: ExerciseRequest,
  siblings: readonly Sibling[],
  cases: NewCases,
): Promise<ModelledExercise | undefined> {
  if (writesCalls(request.workspace.target)) return undefined
  const { modelExercise } = await import('./model/model.ts')
  const resolve = (lists: FileLists): ExerciseFiles => resolveLists(request, lists)
  return modelExercise({ ...request, ...cases, siblings, lists: patternLists(request), resolve })
}
