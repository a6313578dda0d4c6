import { readCanonicalData, type CanonicalData } from '../../track/cases/canonical-data.ts'
import type { Case } from '../../track/cases/case.ts'
import { selectCases } from '../../track/cases/select.ts'
import { readCaseSources } from '../../track/cases/sources.ts'
import { exists, relativePath } from '../../support/files/paths.ts'
import { readText, withLineEnds, type TextFile } from '../../support/files/text.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { findGenerator, generatorPaths } from '../../engine/generator/locate.ts'
import { hasMarker } from '../../engine/markers.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import type { Refusal } from './outcome.ts'

/** A hand-written exercise, with all that is known of it before anything runs. */
export interface Subject {
  exercise: Exercise
  files: ExerciseFiles
  data: CanonicalData
  isPinned: boolean
  included: Case[]
  /** Where its generator is, or will be. */
  generatorPath: string
  /** The maintainer, or an interrupted run, has put one there already. */
  hasGenerator: boolean
  old: TextFile | undefined
  /** The old suite's text, with line feeds and without marker lines. */
  oldText: string
}

export async function readSubject(
  { track, target }: Workspace,
  exercise: Exercise,
  upstream: () => Promise<Upstream>,
): Promise<Subject | Refusal> {
  const { slug } = exercise
  const generator = findGenerator(track.root, slug)
  const files = filesOf(track, exercise, target.files ?? {})
  const old = readText(files.test[0])
  if (generator && hasMarker(old?.text ?? '', target.comment))
    return { status: 'generated', reason: 'It has a generator already.' }

  const pinned = readCanonicalData(exercise.dataPath)
  const data = pinned ?? readUpstreamData(await upstream(), slug)
  if (!data) return { status: 'no-data', reason: 'Upstream has no canonical data for it.' }
  if (!exists(exercise.testsTomlPath)) {
    return {
      status: 'no-data',
      reason: `It has no tests.toml; "trackgen sync -u --tests include -e ${slug}" makes one.`,
    }
  }
  const sources = readCaseSources(exercise, { data })
  const { included } = selectCases(sources, track.settings.exclusions)
  if (included.length === 0)
    return { status: 'no-data', reason: 'Its tests.toml includes no case.' }
  const [example] = files.example
  if (example === undefined || !exists(example)) {
    return {
      status: 'left-alone',
      reason: `It has no example solution${example ? ` at ${relativePath(exercise.folder, example)}` : ''}.`,
    }
  }

  const lines = withLineEnds(old?.text ?? '', '\n').split('\n')
  const oldText = lines.filter((line) => !hasMarker(line, target.comment)).join('\n')
  return {
    exercise,
    files,
    data,
    isPinned: pinned !== undefined,
    included,
    generatorPath: generator ?? generatorPaths(track.root, slug)[0],
    hasGenerator: generator !== undefined,
    old,
    oldText,
  }
}
