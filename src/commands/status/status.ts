import { failure, toProblem, unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { count } from '../../support/words.ts'
import { readAdditionalCases, readCanonicalData } from '../../track/cases/canonical-data.ts'
import type { Case } from '../../track/cases/case.ts'
import { selectCases } from '../../track/cases/select.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { writeOrCheckSuite } from '../generate/generate.ts'
import { planSuites, type PlannedSuite } from '../../engine/plan/plan.ts'
import { trackWarnings } from '../track-warnings.ts'
import { openWorkspace } from '../workspace.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { orphanWarning } from '../../engine/generator/orphans.ts'
import { unfinishedProblems } from '../../engine/generator/unfinished.ts'
import { exerciseOf, type Exercise } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type Track, type TrackOptions } from '../../track/track.ts'
import { deprecationOf, hasUpstreamData, upstreamSlugs } from '../../track/upstream/exercises.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import {
  namedFolder,
  openUpstream,
  type Upstream,
  type UpstreamOptions,
} from '../../track/upstream/upstream.ts'
import { deprecationWarning } from '../sync/deprecation.ts'
import { findCoverage } from './coverage.ts'
import { nextSteps, type NextStep } from './next.ts'
import type { CaseCounts, Coverage, ExerciseStatus, MissingExercise } from './types.ts'

export interface StatusOptions extends TrackOptions, UpstreamOptions {
  /** Slugs or globs. Default: every practice exercise. */
  exercises?: readonly string[]
}

export type { ExerciseStatus }

export interface StatusResult {
  root: string
  exercises: ExerciseStatus[]
  /**
   * Upstream's exercises that the track has neither added nor listed as foregone. Absent if
   * upstream is unavailable, or if exercises are named.
   */
  missing?: MissingExercise[]
  next: NextStep[]
  problems: Problem[]
}

/** Reports the state of each practice exercise. It changes nothing in the track. */
export async function status(options: StatusOptions = {}): Promise<StatusResult> {
  const track = openTrack(options)
  const problems: Problem[] = []
  const upstream = await findUpstream(track, options, problems)
  const named = options.exercises?.length
    ? matchSlugs(options.exercises, slugsOf(track))
    : undefined
  problems.push(...(named?.problems ?? []))
  const exercises = (named?.slugs ?? slugsOf(track)).map((slug) => exerciseOf(track, slug))
  const requests = exercises
    .filter(({ slug }) => hasGenerator(track.root, slug))
    .map((exercise) => ({ exercise }))
  // A track without generators has a status even if its target cannot be loaded.
  const workspace =
    requests.length > 0 ? openWorkspace(track) : unlessInvalid(() => openWorkspace(track))
  const plans = requests.length > 0 ? await planSuites(workspace!, requests) : []
  const generated = requests.map(({ exercise }) => exercise.slug)
  if (workspace) problems.push(...(await trackWarnings(workspace, generated)))

  const rows: ExerciseStatus[] = []
  for (const exercise of exercises) {
    const { slug, isDeprecated } = exercise
    const plan = plans.find((item) => item.exercise === exercise)
    const found: Problem[] = []
    const suite = plan ? await suiteState(track.root, plan, found) : 'hand-written'
    let counts: Partial<CaseCounts> | undefined
    let coverage: Coverage | undefined
    let deprecation: Problem | undefined
    try {
      deprecation = upstream && deprecationWarning(track, exercise, upstream)
      const { cases = [], ...amounts } = countCases(track, exercise, upstream, plan, problems) ?? {}
      counts = amounts
      if (workspace && !isDeprecated && (!plan || plan.draft))
        coverage = await findCoverage(workspace, exercise, cases, plan?.draft)
    } catch (error) {
      const problem = toProblem(error, { exercise: slug })
      if (!found.some(({ message }) => message === problem.message)) found.push(problem)
    }
    // Drop the warnings from planning. Keep those about tests that generating would delete.
    problems.push(
      ...found.filter(
        (problem) => problem.severity === 'error' || !plan?.problems.includes(problem),
      ),
    )
    const orphan = orphanWarning(track.root, slug)
    if (orphan) problems.push(orphan)
    if (deprecation) problems.push(deprecation)
    const unfinished = plan?.draft ? unfinishedProblems(plan.draft.request) : []
    problems.push(...unfinished)
    rows.push({
      slug,
      suite,
      isDeprecated,
      ...(unfinished.length > 0 && { isUnfinished: true }),
      ...(orphan && { isOrphaned: true }),
      ...(deprecation && { isDeprecatedUpstream: true }),
      ...counts,
      ...coverage,
    })
  }

  const unsynced = rows.filter(({ undecided, isDeprecated }) => undecided && !isDeprecated).length
  if (unsynced > 0) {
    const message = `${count(unsynced, 'exercise has', 'exercises have')} undecided cases.`
    problems.push(failure(message, { hint: 'Run "trackgen sync --tests" to see them.' }))
  }
  const missing = upstream && !named ? missingFrom(track, upstream, problems) : undefined
  return { root: track.root, exercises: rows, missing, next: nextSteps(rows, missing), problems }
}

/** Status works without upstream. It fails only if the user named an invalid copy. */
async function findUpstream(
  track: Track,
  options: StatusOptions,
  problems: Problem[],
): Promise<Upstream | undefined> {
  try {
    const upstream = await openUpstream(track.settings.upstream, options)
    problems.push(...upstream.problems)
    return upstream
  } catch (error) {
    if (namedFolder(options) !== undefined) throw error
    const { message, hint } = toProblem(error)
    problems.push(warning(`${message} Only the track's own files are counted.`, { hint }))
    return undefined
  }
}

async function suiteState(
  root: string,
  plan: PlannedSuite,
  problems: Problem[],
): Promise<ExerciseStatus['suite']> {
  const result = await writeOrCheckSuite(root, plan, true, problems)
  if (result.status === 'unchanged') return 'generated'
  // Missing pinned data is not an error in the generator: generating the suite fixes it.
  const isOnlyStale = problems.every(
    ({ severity, exitCode }) => severity !== 'error' || exitCode === 1,
  )
  return isOnlyStale ? 'stale' : 'failed'
}

function countCases(
  track: Track,
  { slug, folder, dataPath, testsTomlPath }: Exercise,
  upstream: Upstream | undefined,
  plan: PlannedSuite | undefined,
  problems: Problem[],
): (CaseCounts & { cases?: readonly Case[] }) | undefined {
  const testsToml = readTestsToml(testsTomlPath)
  const pinned = readCanonicalData(dataPath)?.cases
  const latest = upstream && readUpstreamData(upstream, slug)?.cases
  const canonical = pinned ?? latest
  const additional = readAdditionalCases(folder, canonical, problems)
  const uuids = new Set([...(pinned ?? []), ...(latest ?? [])].map(({ uuid }) => uuid))
  const undecided = [...uuids].filter((uuid) => !testsToml?.decisions.has(uuid)).length
  if (!testsToml) return canonical && { included: 0, excluded: 0, undecided }
  if (!canonical) {
    const included = [...testsToml.decisions.values()].filter(({ include }) => include).length
    return { included, excluded: testsToml.decisions.size - included, undecided }
  }
  // Exclusions apply only to generated suites. A hand-written suite follows tests.toml alone.
  const { included, excluded } =
    plan?.draft?.selection ??
    selectCases({ slug, canonical, testsToml, additional }, plan ? track.settings.exclusions : [])
  const leftToHand = plan?.draft?.handWrittenCases.length ?? 0
  return {
    included: included.length + leftToHand,
    excluded: excluded.length,
    undecided,
    cases: included,
  }
}

function missingFrom(
  track: Track,
  upstream: Upstream,
  problems: Problem[],
): StatusResult['missing'] {
  const { foregone = [] } = track.config.exercises ?? {}
  const accountedFor = new Set([...slugsOf(track), ...slugsOf(track, 'concept'), ...foregone])
  return upstreamSlugs(upstream).flatMap((slug) => {
    try {
      if (accountedFor.has(slug) || deprecationOf(upstream, slug) !== undefined) return []
      return { slug, hasData: hasUpstreamData(upstream, slug) }
    } catch (error) {
      problems.push(toProblem(error))
      return []
    }
  })
}
