import path from 'node:path'
import { TrackgenError, type Problem } from '../../support/problem.ts'
import type { CanonicalData } from '../../track/cases/canonical-data.ts'
import type { Case } from '../../track/cases/case.ts'
import { selectCases, type Selection } from '../../track/cases/select.ts'
import { readCaseSources, type SourceOverrides } from '../../track/cases/sources.ts'
import { relativePath } from '../../support/files/paths.ts'
import { lineEndOf, readText, type TextFile } from '../../support/files/text.ts'
import { loadGenerator, type GeneratorModule } from '../generator/load.ts'
import { findGenerator } from '../generator/locate.ts'
import { requireAccepted } from '../accepts/enforce.ts'
import { readSolution } from '../types/read-solution.ts'
import { mapSuite } from '../map/map-suite.ts'
import type { MappedSuite } from '../map/mapped-suite.ts'
import { applyLayout, withWholeFileLayout } from '../layout/apply.ts'
import { renderRegions } from '../layout/regions.ts'
import type { RenderRequest } from '../render/suite.ts'
import {
  findRegions,
  handWrittenIn,
  isInPlace,
  isTestsOnly,
  newRegions,
  type Regions,
} from '../markers.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'
import { applyMarks, missingHandWrittenWarning } from './marks.ts'
import { optionWarnings } from './option-warnings.ts'
import { groupBySetup, applyGeneratorOrder } from './order.ts'
import { numberRepeatedTitles, retitle } from './titles.ts'
import type { Workspace } from './workspace.ts'

/**
 * One suite to generate. The optional fields replace the files on disk, so that a change can be
 * tried before it is written.
 */
export interface SuiteRequest extends SourceOverrides {
  exercise: Exercise
  module?: GeneratorModule
  files?: ExerciseFiles
  /** The text of the first solution file. */
  stub?: string
  /** Generate the suite as a new file, ignoring the existing one. */
  isNew?: boolean
  /** The markers and hand-written text to use instead of the existing suite's. */
  regions?: Regions
  /** Replace a suite that has no markers. */
  force?: boolean
}

/** A suite that is rendered, but not yet formatted. */
export interface Draft {
  request: RenderRequest
  suite: MappedSuite
  /** `selection.included` has the case of each of the suite's tests, in the same order. */
  selection: Selection
  /** The included cases that the generator leaves to hand-written tests. */
  handWrittenCases: Case[]
  /** Every case that the exercise has, included or not. */
  known: Case[]
  before: TextFile | undefined
  regions: Regions
  /** The text of each region. */
  texts: string[]
}

/**
 * Reads and selects the cases, runs the generator, and renders the suite. Warnings are added to
 * `problems`, so that they survive if this throws. `loadTypeReader` must have finished first.
 */
export function draftSuite(workspace: Workspace, given: SuiteRequest, problems: Problem[]): Draft {
  const { track, target, loader, templates } = workspace
  const { exercise } = given
  const { slug } = exercise
  const sources = readCaseSources(exercise, given, problems)
  const loaded = given.module ?? loadGenerator(workspace, requireGenerator(track.root, slug))
  const known = [...sources.canonical, ...sources.additional]
  const selection = selectCases(sources, [
    ...track.settings.exclusions,
    ...(loaded.generator.exclusions ?? []),
  ])
  problems.push(...selection.problems, ...optionWarnings(loaded, known))
  if (selection.included.length === 0) {
    throw new TrackgenError('No case is included, so the suite would have no test.', {
      file: exercise.testsTomlPath,
      hint: 'Include a case, or delete the generator to write the suite by hand.',
    })
  }

  const files = given.files ?? filesOf(track, exercise, target.files ?? {})
  const before = readText(files.test[0])
  const found =
    given.regions ?? (before && !given.isNew ? findRegions(before, target.comment) : undefined)
  if (!found && before?.text.trim() && !given.force && !given.isNew) {
    throw new TrackgenError('The suite has no markers, so it may be hand-written.', {
      file: before.path,
      hint: `To replace all of it, run "generate-spec ${slug} --force". To replace only its tests, run "trackgen adopt ${slug} --accept".`,
    })
  }
  const fresh = newRegions(
    target,
    relativePath(track.root, loaded.path),
    slug,
    lineEndOf(before?.text ?? ''),
  )
  const regions = found ?? fresh
  const module = isInPlace(regions) ? loaded : withWholeFileLayout(loaded)

  const dataComments = (): string[] => commentsOf(sources.data)
  const marked = applyMarks(module, selection.included, known)
  const handWrittenCases = marked.handWritten
  problems.push(...marked.problems)
  const included = applyGeneratorOrder(module, marked.generated, known, problems)
  for (const item of included) requireAccepted(module, item)
  const hasNoHandWrittenCode =
    handWrittenIn(regions).replace(/\s/g, '') === handWrittenIn(fresh).replace(/\s/g, '')
  if (hasNoHandWrittenCode && handWrittenCases.length > 0)
    problems.push(missingHandWrittenWarning(handWrittenCases, files.test[0]))
  const solutionStem = path.parse(files.solution[0]).name
  const mapping = { slug, module, target, loader, included, known, dataComments, solutionStem }
  const solution = readSolution(mapping, exercise, files, given.stub)
  const suite = mapSuite({ ...mapping, solution, mayRearrange: !isTestsOnly(regions) })
  problems.push(...suite.problems)
  const titled = { tests: retitle(suite.tests, included, module, workspace), cases: included }
  const placed = applyLayout(module, titled, known, target.syntax, problems)
  const { tests, cases } = groupBySetup(placed.tests, placed.cases)
  suite.tests = tests
  const { uniqueTitles } = suite.scope.writer.styleOptions
  if (target.site?.findsCodeByTitle && uniqueTitles && !module.layout?.forms)
    suite.tests = numberRepeatedTitles(suite.tests)
  if (module.generator.skipFirst) for (const test of suite.tests) test.skipped = true
  const request = {
    templates,
    target,
    module,
    exercise,
    files,
    handWritten: handWrittenIn(regions),
    testsOnly: isTestsOnly(regions),
  }
  return {
    request,
    suite,
    selection: { ...selection, included: [...cases] },
    handWrittenCases,
    known,
    before,
    regions,
    texts: renderRegions(request, regions, suite, problems),
  }
}

/** The comments at the top of the canonical data. They may contain data that the cases refer to. */
export function commentsOf(data: CanonicalData | undefined): string[] {
  return (data?.file.value as { comments?: string[] } | undefined)?.comments ?? []
}

export function requireGenerator(root: string, slug: string): string {
  const file = findGenerator(root, slug)
  if (file !== undefined) return file
  throw new TrackgenError('The exercise has no generator, so its suite is hand-written.', {
    hint: `Run "trackgen adopt ${slug}" to create one from the suite, or write generators/${slug}.ts.`,
  })
}
