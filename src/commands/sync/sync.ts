import { failure, TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { writeChange } from '../../support/files/change.ts'
import { readJson } from '../../support/files/json.ts'
import { writeReport } from '../../support/files/report.ts'
import type { Exercise } from '../../track/exercise.ts'
import { matchSlugs, openTrack, type Track } from '../../track/track.ts'
import { isUpstream } from '../../track/upstream/exercises.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import { openUpstream, type Upstream } from '../../track/upstream/upstream.ts'
import { allExercises } from '../choose/choose.ts'
import { isUndecided } from './compare-cases.ts'
import { deprecationWarning } from './deprecation.ts'
import { planScope } from './files.ts'
import { SyncLog } from './log.ts'
import { markdownReport } from './markdown.ts'
import { compareWithUpstream, type CaseComparison } from './comparison.ts'
import {
  FILE_SCOPES,
  type FileScope,
  type SyncOptions,
  type SyncResult,
  type TestsMode,
} from './types.ts'
import { unsyncedProblems } from './unsynced.ts'

/** One run of `sync`. */
interface SyncRun {
  track: Track
  upstream: Upstream | undefined
  exercises: Exercise[]
  options: SyncOptions
  log: SyncLog
}

/** Compares a track with upstream. With `update`, also updates the track. */
export async function sync(options: SyncOptions = {}): Promise<SyncResult> {
  const { scopes, mode } = scopesOf(options)
  const track = openTrack(options)
  const log = new SyncLog()
  const { exercises, deprecated } = chooseExercises(track, options, log)
  const isLocal = mode === undefined && scopes.every((scope) => scope === 'filepaths')
  const upstream =
    isLocal || exercises.length + deprecated.length === 0
      ? undefined
      : await openUpstream(track.settings.upstream, options)
  log.problems.push(...(upstream?.problems ?? []))

  const run = { track, upstream, exercises, options, log }
  const deprecatedUpstream = upstream ? warnAboutDeprecations(run, upstream) : []
  const outdated = new Map(scopes.map((scope) => [scope, compareScope(run, scope)]))
  const comparisons = mode && upstream ? compareTests(run, upstream) : []
  if (options.update && !(await update(run, outdated, mode, comparisons))) {
    const hint = 'Run the same command again to continue.'
    log.add(failure('Stopped. The exercises that were finished are saved.', { hint }))
  }

  const practice = exercises.filter(({ kind }) => kind === 'practice').map(({ slug }) => slug)
  const result = {
    root: track.root,
    commit: upstream?.commit,
    checked: scopes.includes('filepaths') ? exercises.length : practice.length,
    exercises: log.exercises(),
    deprecated: mode && upstream ? undecidedIn(deprecated, upstream) : [],
    deprecatedUpstream,
    notUpstream: upstream ? practice.filter((slug) => !isUpstream(upstream, slug)) : [],
    problems: [...log.problems, ...unsyncedProblems(log.exercises(), comparisons)],
  }
  if (options.report !== undefined)
    result.problems.push(...writeReport(options.report, markdownReport(result)))
  return result
}

function scopesOf(options: SyncOptions): { scopes: FileScope[]; mode: TestsMode | undefined } {
  const named = FILE_SCOPES.filter((scope) => options[scope])
  const isAll = named.length === 0 && options.tests === undefined
  const mode = isAll ? 'choose' : options.tests
  if (options.update && options.yes && mode === 'choose') {
    throw new TrackgenError('--yes cannot choose which new cases to include.', {
      hint: 'To update everything without prompts, run "trackgen sync -u -y --docs --filepaths --metadata --tests verify". You can also use include or exclude instead of verify.',
    })
  }
  return { scopes: isAll ? [...FILE_SCOPES] : named, mode }
}

function chooseExercises(
  track: Track,
  { exercises: patterns = [] }: SyncOptions,
  log: SyncLog,
): { exercises: Exercise[]; deprecated: Exercise[] } {
  const all = allExercises(track)
  const deprecated = all.filter(({ kind, isDeprecated }) => kind === 'practice' && isDeprecated)
  const current = all.filter((exercise) => !deprecated.includes(exercise))
  if (patterns.length === 0) return { exercises: current, deprecated }

  const slugsIn = (exercises: Exercise[]): string[] => exercises.map(({ slug }) => slug)
  const { slugs, problems } = matchSlugs(patterns, slugsIn(all), slugsIn(current))
  log.problems.push(...problems)
  for (const slug of slugsIn(deprecated).filter((name) => slugs.includes(name))) {
    const hint = 'To sync it again, remove its "status" in config.json.'
    log.add(
      new TrackgenError(`${quote(slug)} is deprecated, so it is not synced.`, { hint }).problem,
    )
  }
  return { exercises: current.filter(({ slug }) => slugs.includes(slug)), deprecated: [] }
}

/** Warns about each exercise that upstream has deprecated, and returns their slugs. */
function warnAboutDeprecations({ track, exercises, log }: SyncRun, upstream: Upstream): string[] {
  return exercises.flatMap((exercise) => {
    const { slug } = exercise
    const problem = log.attempt(slug, () => deprecationWarning(track, exercise, upstream))
    if (problem) log.add(problem)
    return problem ? slug : []
  })
}

/** Records what a scope would change, and returns the affected exercises. */
function compareScope({ track, upstream, exercises, log }: SyncRun, scope: FileScope): Exercise[] {
  return exercises.filter((exercise) => {
    const { slug } = exercise
    const changes = log.attempt(slug, () => planScope(scope, track, exercise, upstream)) ?? []
    for (const { path, keys } of changes)
      log.recordFile(slug, { scope, file: path, keys, status: 'outdated' })
    return changes.length > 0
  })
}

function compareTests({ track, exercises, log }: SyncRun, upstream: Upstream): CaseComparison[] {
  return exercises.flatMap((exercise) => {
    const { slug, kind, configPath, dataPath } = exercise
    if (kind !== 'practice') return []
    // The config names the suite, so report its errors. The cases can be synced without it.
    log.attempt(slug, () => readJson(configPath))
    const comparison = log.attempt(slug, () => compareWithUpstream(track.root, exercise, upstream))
    if (!comparison) return []
    log.of(slug).cases = comparison.changes
    for (const problem of comparison.warnings) log.add(problem)
    if (comparison.pin) log.recordFile(slug, { scope: 'pin', file: dataPath, status: 'outdated' })
    return comparison
  })
}

/** Returns false if the user quit. */
async function update(
  run: SyncRun,
  outdated: Map<FileScope, Exercise[]>,
  mode: TestsMode | undefined,
  comparisons: readonly CaseComparison[],
): Promise<boolean> {
  const { track, upstream, options, log } = run
  const pending = [...outdated].filter(([, exercises]) => exercises.length > 0)
  const mustChoose =
    mode === 'choose' && comparisons.some(({ changes }) => changes.some(isUndecided))
  if (!options.prompts && (mustChoose || (pending.length > 0 && !options.yes))) {
    throw new TrackgenError(
      'This update needs to ask questions, but it is not running in a terminal.',
      {
        hint: 'Nothing was changed. For new cases, pass --tests include, exclude or verify. For --docs, --filepaths and --metadata, pass --yes.',
      },
    )
  }
  const workspace = comparisons.some(({ isGenerated }) => isGenerated)
    ? (await import('../workspace.ts')).openWorkspace(track)
    : undefined

  for (const [scope, exercises] of pending) {
    const files = exercises
      .flatMap(({ slug }) => log.of(slug).files)
      .flatMap((noted) => (noted.scope === scope ? noted.file : []))
    const answer = options.yes || (await options.prompts!.confirm(scope, files))
    if (answer === 'quit') return false
    for (const exercise of answer ? exercises : []) {
      // Plan again: two scopes edit the same file, and another run may have updated it.
      await log.attemptAsync(exercise.slug, async () => {
        const changes = planScope(scope, track, exercise, upstream)
        log.keepOnly(
          exercise.slug,
          scope,
          changes.map(({ path }) => path),
        )
        for (const change of changes) {
          await writeChange(track.root, change)
          const { path: file, keys } = change
          log.recordFile(exercise.slug, { scope, file, keys, status: 'updated' })
        }
      })
    }
  }
  if (!mode || !upstream) return true
  const { updateTests } = await import('./update-tests.ts')
  return updateTests({ track, upstream, workspace, mode, options, log }, comparisons)
}

/** Deprecated exercises are only counted, so errors in them are ignored. */
function undecidedIn(exercises: readonly Exercise[], upstream: Upstream): SyncResult['deprecated'] {
  return exercises.flatMap(({ slug, testsTomlPath }) => {
    const undecided = new SyncLog().attempt(slug, () => {
      const decisions = readTestsToml(testsTomlPath)?.decisions
      const cases = readUpstreamData(upstream, slug)?.cases ?? []
      return cases.map(({ uuid }) => uuid).filter((uuid) => !decisions?.has(uuid))
    })
    return undecided?.length ? { slug, undecided } : []
  })
}
