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
import { Ledger } from './ledger.ts'
import { markdownReport } from './markdown.ts'
import { surveyCases, type Survey } from './survey.ts'
import {
  FILE_SCOPES,
  type FileScope,
  type SyncOptions,
  type SyncResult,
  type TestsMode,
} from './types.ts'
import { unsyncedProblems } from './unsynced.ts'

/** One run of `sync`. */
interface Run {
  track: Track
  upstream: Upstream | undefined
  exercises: Exercise[]
  options: SyncOptions
  ledger: Ledger
}

/** Compares a track with upstream. With `update`, also updates the track. */
export async function sync(options: SyncOptions = {}): Promise<SyncResult> {
  const { scopes, mode } = scopesOf(options)
  const track = openTrack(options)
  const ledger = new Ledger()
  const { exercises, deprecated } = chooseExercises(track, options, ledger)
  const isLocal = mode === undefined && scopes.every((scope) => scope === 'filepaths')
  const upstream =
    isLocal || exercises.length + deprecated.length === 0
      ? undefined
      : await openUpstream(track.settings.upstream, options)
  ledger.problems.push(...(upstream?.problems ?? []))

  const run = { track, upstream, exercises, options, ledger }
  const deprecatedUpstream = upstream ? noteDeprecations(run, upstream) : []
  const outdated = new Map(scopes.map((scope) => [scope, compareScope(run, scope)]))
  const surveys = mode && upstream ? compareTests(run, upstream) : []
  if (options.update && !(await update(run, outdated, mode, surveys))) {
    const hint = 'Run the same command again to continue.'
    ledger.add(failure('Stopped. The exercises that were finished are saved.', { hint }))
  }

  const practice = exercises.filter(({ kind }) => kind === 'practice').map(({ slug }) => slug)
  const result = {
    root: track.root,
    commit: upstream?.commit,
    checked: scopes.includes('filepaths') ? exercises.length : practice.length,
    exercises: ledger.exercises(),
    deprecated: mode && upstream ? undecidedIn(deprecated, upstream) : [],
    deprecatedUpstream,
    notUpstream: upstream ? practice.filter((slug) => !isUpstream(upstream, slug)) : [],
    problems: [...ledger.problems, ...unsyncedProblems(ledger.exercises(), surveys)],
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
  ledger: Ledger,
): { exercises: Exercise[]; deprecated: Exercise[] } {
  const all = allExercises(track)
  const deprecated = all.filter(({ kind, isDeprecated }) => kind === 'practice' && isDeprecated)
  const current = all.filter((exercise) => !deprecated.includes(exercise))
  if (patterns.length === 0) return { exercises: current, deprecated }

  const slugsIn = (exercises: Exercise[]): string[] => exercises.map(({ slug }) => slug)
  const { slugs, problems } = matchSlugs(patterns, slugsIn(all), slugsIn(current))
  ledger.problems.push(...problems)
  for (const slug of slugsIn(deprecated).filter((name) => slugs.includes(name))) {
    const hint = 'To sync it again, remove its "status" in config.json.'
    ledger.add(
      new TrackgenError(`${quote(slug)} is deprecated, so it is not synced.`, { hint }).problem,
    )
  }
  return { exercises: current.filter(({ slug }) => slugs.includes(slug)), deprecated: [] }
}

/** Warns about each exercise that upstream has deprecated, and returns their slugs. */
function noteDeprecations({ track, exercises, ledger }: Run, upstream: Upstream): string[] {
  return exercises.flatMap((exercise) => {
    const { slug } = exercise
    const problem = ledger.attempt(slug, () => deprecationWarning(track, exercise, upstream))
    if (problem) ledger.add(problem)
    return problem ? slug : []
  })
}

/** Records what a scope would change, and returns the affected exercises. */
function compareScope({ track, upstream, exercises, ledger }: Run, scope: FileScope): Exercise[] {
  return exercises.filter((exercise) => {
    const { slug } = exercise
    const changes = ledger.attempt(slug, () => planScope(scope, track, exercise, upstream)) ?? []
    for (const { path, keys } of changes)
      ledger.note(slug, { scope, file: path, keys, status: 'outdated' })
    return changes.length > 0
  })
}

function compareTests({ track, exercises, ledger }: Run, upstream: Upstream): Survey[] {
  return exercises.flatMap((exercise) => {
    const { slug, kind, configPath, dataPath } = exercise
    if (kind !== 'practice') return []
    // The config names the suite, so report its errors. The cases can be synced without it.
    ledger.attempt(slug, () => readJson(configPath))
    const survey = ledger.attempt(slug, () => surveyCases(track.root, exercise, upstream))
    if (!survey) return []
    ledger.of(slug).cases = survey.changes
    for (const problem of survey.warnings) ledger.add(problem)
    if (survey.pin) ledger.note(slug, { scope: 'pin', file: dataPath, status: 'outdated' })
    return survey
  })
}

/** Returns false if the user quit. */
async function update(
  run: Run,
  outdated: Map<FileScope, Exercise[]>,
  mode: TestsMode | undefined,
  surveys: readonly Survey[],
): Promise<boolean> {
  const { track, upstream, options, ledger } = run
  const due = [...outdated].filter(([, exercises]) => exercises.length > 0)
  const mustChoose = mode === 'choose' && surveys.some(({ changes }) => changes.some(isUndecided))
  if (!options.prompts && (mustChoose || (due.length > 0 && !options.yes))) {
    throw new TrackgenError(
      'This update needs to ask questions, but it is not running in a terminal.',
      {
        hint: 'Nothing was changed. For new cases, pass --tests include, exclude or verify. For --docs, --filepaths and --metadata, pass --yes.',
      },
    )
  }
  const workspace = surveys.some(({ isGenerated }) => isGenerated)
    ? (await import('../workspace.ts')).openWorkspace(track)
    : undefined

  for (const [scope, exercises] of due) {
    const files = exercises
      .flatMap(({ slug }) => ledger.of(slug).files)
      .flatMap((noted) => (noted.scope === scope ? noted.file : []))
    const answer = options.yes || (await options.prompts!.confirm(scope, files))
    if (answer === 'quit') return false
    for (const exercise of answer ? exercises : []) {
      // Plan again: two scopes edit the same file, and another run may have updated it.
      await ledger.attemptAsync(exercise.slug, async () => {
        const changes = planScope(scope, track, exercise, upstream)
        ledger.keepOnly(
          exercise.slug,
          scope,
          changes.map(({ path }) => path),
        )
        for (const change of changes) {
          await writeChange(track.root, change)
          const { path: file, keys } = change
          ledger.note(exercise.slug, { scope, file, keys, status: 'updated' })
        }
      })
    }
  }
  if (!mode || !upstream) return true
  const { updateTests } = await import('./update-tests.ts')
  return updateTests({ track, upstream, workspace, mode, options, ledger }, surveys)
}

/** Deprecated exercises are only counted, so errors in them are ignored. */
function undecidedIn(exercises: readonly Exercise[], upstream: Upstream): SyncResult['deprecated'] {
  return exercises.flatMap(({ slug, testsTomlPath }) => {
    const undecided = new Ledger().attempt(slug, () => {
      const decisions = readTestsToml(testsTomlPath)?.decisions
      const cases = readUpstreamData(upstream, slug)?.cases ?? []
      return cases.map(({ uuid }) => uuid).filter((uuid) => !decisions?.has(uuid))
    })
    return undecided?.length ? { slug, undecided } : []
  })
}
