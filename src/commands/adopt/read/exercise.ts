// Step 1 of `adopt`: reads an exercise's files and cases, or says why it cannot be adopted.
import { readCanonicalData, type CanonicalData } from '../../../track/cases/canonical-data.ts'
import type { Case } from '../../../track/cases/case.ts'
import { selectCases } from '../../../track/cases/select.ts'
import { readCaseSources } from '../../../track/cases/sources.ts'
import { exists, relativePath } from '../../../support/files/paths.ts'
import { readText, withLineEnds, type TextFile } from '../../../support/files/text.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import {
  findGenerator,
  findLibraryGenerator,
  generatorPaths,
} from '../../../engine/generator/locate.ts'
import { readLayout, type Layout } from '../../../engine/layout/file.ts'
import { hasMarker, withoutMarkers } from '../../../engine/markers.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../../track/exercise.ts'
import { readUpstreamData } from '../../../track/upstream/pin.ts'
import type { Upstream } from '../../../track/upstream/upstream.ts'
import { writesCalls } from '../../add/generator.ts'
import type { Refusal, AdoptChoices } from '../outcome.ts'
import { reopen } from './reopen.ts'

/** An exercise with hand-written tests: its files, its cases and the text of its suite. */
export interface ExerciseInfo {
  exercise: Exercise
  files: ExerciseFiles
  data: CanonicalData
  isPinned: boolean
  included: Case[]
  /** Where the exercise's generator is, or will be written. */
  generatorPath: string
  /** The maintainer or an earlier run has already written a generator. */
  hasGenerator: boolean
  /** The library has a generator for the exercise, and the target can write its calls. */
  canUseLibrary: boolean
  /** The layout file of the existing generator. */
  layout?: Layout
  old: TextFile | undefined
  /** The existing suite's text, with LF line ends and without marker lines. */
  oldText: string
  /** Converts a line number in `oldText` to the line number in the file. */
  lineOf(line: number): number
}

export async function readExercise(
  workspace: Workspace,
  exercise: Exercise,
  upstream: () => Promise<Upstream>,
  choices: AdoptChoices = {},
): Promise<ExerciseInfo | Refusal> {
  const { track, target } = workspace
  const { slug } = exercise
  const [file] = filesOf(track, exercise, target.files ?? {}).test
  const text = withLineEnds(readText(file)?.text ?? '', '\n')
  const isGenerated =
    findGenerator(track.root, slug) !== undefined && hasMarker(text, target.comment)
  if (isGenerated && !choices.accept)
    return { status: 'generated', reason: 'The exercise already has a generator.' }
  const reopened = isGenerated ? await reopen(workspace, exercise, text) : text
  if (typeof reopened !== 'string') return reopened
  return describeExercise(workspace, exercise, reopened, async () =>
    readUpstreamData(await upstream(), slug),
  )
}

/** Describes the exercise, with `text` as its existing suite. */
export async function describeExercise(
  { track, target }: Workspace,
  exercise: Exercise,
  text: string,
  upstreamData: () => Promise<CanonicalData | undefined>,
): Promise<ExerciseInfo | Refusal> {
  const { slug } = exercise
  const generator = findGenerator(track.root, slug)
  const files = filesOf(track, exercise, target.files ?? {})
  const old = readText(files.test[0])
  const pinned = readCanonicalData(exercise.dataPath)
  const data = pinned ?? (await upstreamData())
  if (!data)
    return { status: 'no-data', reason: 'Upstream has no canonical data for this exercise.' }
  if (!exists(exercise.testsTomlPath)) {
    return {
      status: 'no-data',
      reason: `The exercise has no tests.toml. Run "trackgen sync -u --tests include -e ${slug}" to create it.`,
    }
  }
  const sources = readCaseSources(exercise, { data })
  const { included } = selectCases(sources, track.settings.exclusions)
  if (included.length === 0)
    return { status: 'no-data', reason: "The exercise's tests.toml includes no case." }
  const [example] = files.example
  if (!target.reader && (example === undefined || !exists(example))) {
    return {
      status: 'left-alone',
      reason: `The exercise has no example solution${example ? ` at ${relativePath(exercise.folder, example)}` : ''}.`,
    }
  }

  const numbers = text
    .split('\n')
    .flatMap((line, index) => (hasMarker(line, target.comment) ? [] : index + 1))
  return {
    exercise,
    files,
    data,
    isPinned: pinned !== undefined,
    included,
    generatorPath: generator ?? generatorPaths(track.root, slug)[0],
    hasGenerator: generator !== undefined,
    canUseLibrary: writesCalls(target) && findLibraryGenerator(slug) !== undefined,
    layout: generator === undefined ? undefined : readLayout(generator),
    old,
    oldText: withoutMarkers(text, target.comment),
    lineOf: (line) => numbers[line - 1] ?? line,
  }
}
