import { TrackgenError } from '../../support/problem.ts'
import { readCanonicalData, type CanonicalData } from '../../track/cases/canonical-data.ts'
import type { Case } from '../../track/cases/case.ts'
import { selectCases } from '../../track/cases/select.ts'
import { readCaseSources } from '../../track/cases/sources.ts'
import { exists, relativePath } from '../../support/files/paths.ts'
import { readText, withLineEnds, type TextFile } from '../../support/files/text.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { findGenerator } from '../../engine/generator/locate.ts'
import { hasMarker } from '../../engine/markers.ts'
import type { Adoption, SuiteOutline } from '../../engine/adoption.ts'
import { filesOf, type Exercise, type ExerciseFiles } from '../../track/exercise.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { Evidence } from './evidence.ts'

/** A hand-written exercise, with all that is known of it before anything runs. */
export interface Subject {
  exercise: Exercise
  files: ExerciseFiles
  data: CanonicalData
  isPinned: boolean
  included: Case[]
  known: Case[]
  /** The path of a generator that the maintainer, or an interrupted run, has put there already. */
  generator?: string
  old: TextFile | undefined
  /** The old suite's text, with line feeds and without marker lines. */
  oldText: string
  outline: SuiteOutline
  evidence: Evidence
}

/** Why an exercise is not for adopting. */
export interface Passed {
  status: 'generated' | 'no-data' | 'left-alone'
  reason: string
}

export async function readSubject(
  { track, target }: Workspace,
  adoption: Adoption,
  exercise: Exercise,
  upstream: () => Promise<Upstream>,
): Promise<Subject | Passed> {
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
  let outline: SuiteOutline
  try {
    outline = await adoption.readSuite(oldText, files.test[0])
  } catch (error) {
    if (error instanceof TrackgenError) throw error
    return { status: 'left-alone', reason: `Its suite cannot be read: ${(error as Error).message}` }
  }
  const evidence = new Evidence(outline, readText(files.solution[0])?.text ?? '')
  const known = [...sources.canonical, ...sources.additional]
  return {
    exercise,
    files,
    data,
    isPinned: pinned !== undefined,
    included,
    known,
    generator,
    old,
    oldText,
    outline,
    evidence,
  }
}
