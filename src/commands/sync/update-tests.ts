import { toProblem, warning } from '../../support/problem.ts'
import { count } from '../../support/words.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { planTestsToml, type Choices } from '../../track/cases/edit-tests-toml.ts'
import { isUnchanged, writeChange } from '../../support/files/change.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadTypeReader } from '../../engine/types/read-solution.ts'
import { scriptAdvice } from '../../runner/script.ts'
import { settingsPath } from '../../track/settings.ts'
import type { Track } from '../../track/track.ts'
import { planPinRecord } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { cautionWarnings, recordMarks } from './cautions.ts'
import { isUndecided } from './compare-cases.ts'
import { askAboutEach, excludeAll, includeEach } from './decide.ts'
import type { SyncLog } from './log.ts'
import { regenerate } from './regenerate.ts'
import { Review } from './review.ts'
import type { CaseComparison } from './comparison.ts'
import type { SyncOptions, TestsMode } from './types.ts'
import { findingWarnings } from './unsynced.ts'

export interface TestsUpdate {
  track: Track
  upstream: Upstream
  /** Absent if none of the exercises has a generator. */
  workspace: Workspace | undefined
  mode: TestsMode
  options: SyncOptions
  log: SyncLog
}

/**
 * Decides on new cases, updates the pinned data and regenerates the suites. Each step depends only
 * on the files, so after an interruption the next run does what is left. Returns false if the user
 * quit.
 */
export async function updateTests(
  update: TestsUpdate,
  comparisons: readonly CaseComparison[],
): Promise<boolean> {
  const { mode, log } = update
  const ready = await openReviews(update, comparisons)
  const verified = mode === 'verify' ? await verifiedChoices(update, ready) : undefined
  const saved: CaseComparison[] = []
  let hasQuit = false
  for (const [comparison, review] of ready) {
    await log.attemptAsync(comparison.exercise.slug, async () => {
      const choices = verified ? verified.get(comparison) : await decide(update, comparison, review)
      hasQuit = choices === 'quit'
      if (choices === 'quit') return
      const problem = choices && review?.checkChoices(choices)
      if (problem?.severity === 'error') comparison.blocker = problem
      if (!choices || comparison.blocker) return leaveUndecided(comparison)
      await save(update, comparison, choices)
      saved.push(comparison)
      log.problems.push(
        ...(problem ? [problem] : []),
        ...cautionWarnings(comparison.exercise, comparison.changes, mode),
        ...findingWarnings(comparison),
      )
    })
    if (hasQuit) break
  }
  await regenerate(update.workspace, log, saved)
  warnIfNotRun(update, saved)
  return !hasQuit
}

/** The exercises that can be updated. A generated exercise whose cases may change has a review. */
async function openReviews(
  { workspace, options, log }: TestsUpdate,
  comparisons: readonly CaseComparison[],
): Promise<Map<CaseComparison, Review | undefined>> {
  const ready = new Map<CaseComparison, Review | undefined>()
  for (const comparison of comparisons) {
    const { exercise, isGenerated, data, pin, changes } = comparison
    if (!workspace || !isGenerated || !data || (!pin && !changes.some(isUndecided))) {
      ready.set(comparison, undefined)
      continue
    }
    await log.attemptAsync(exercise.slug, async () => {
      await loadTypeReader(workspace.target)
      const review = new Review(workspace, comparison, options.changeOldTests)
      recordMarks(changes, data.cases, review.module.generator.marks ?? [])
      log.problems.push(...(await review.checkIncludedCases()))
      ready.set(comparison, review)
    })
  }
  return ready
}

/** An exercise that must not be updated has no entry in the result. */
async function verifiedChoices(
  { workspace, log, options }: TestsUpdate,
  ready: ReadonlyMap<CaseComparison, Review | undefined>,
): Promise<Map<CaseComparison, Choices>> {
  const choices = new Map<CaseComparison, Choices>()
  for (const [comparison, review] of ready) {
    if (review) continue
    choices.set(comparison, new Map())
    for (const change of comparison.changes.filter(isUndecided))
      change.reason = 'the suite is hand-written, so the case cannot be run'
  }
  const reviews = [...ready.values()].filter((review) => review !== undefined)
  if (!workspace || reviews.length === 0) return choices
  const { tryCases } = await import('./trial.ts')
  try {
    for (const [{ comparison }, tried] of await tryCases(workspace, reviews, log, options))
      choices.set(comparison, tried)
  } catch (error) {
    log.add(toProblem(error))
  }
  return choices
}

async function decide(
  { mode, options }: TestsUpdate,
  comparison: CaseComparison,
  review: Review | undefined,
): Promise<Choices | 'quit' | undefined> {
  if (mode === 'include') return includeEach(comparison, review)
  if (mode === 'exclude') return excludeAll(comparison)
  // Do not ask for answers that could not be saved.
  comparison.blocker = review?.checkPinUpdate()
  return comparison.blocker ? undefined : askAboutEach(comparison, review, options.prompts!)
}

function warnIfNotRun(
  { track, workspace, log }: TestsUpdate,
  saved: readonly CaseComparison[],
): void {
  if (!workspace || workspace.runner) return
  const lines = saved.flatMap(({ exercise, changes }) => {
    const written = changes.filter(
      ({ kind, outcome, code }) =>
        code !== undefined && (kind === 'changed' || outcome === 'included'),
    )
    for (const change of written) change.notRun = true
    return written.length > 0 ? `${exercise.slug}: ${count(written.length, 'test')}` : []
  })
  if (lines.length === 0) return
  log.add(
    warning('The new tests were not run, because verify.script is not set. Review them.', {
      file: settingsPath(track.root),
      detail: lines.join('\n'),
      hint: scriptAdvice(track.root),
    }),
  )
}

function leaveUndecided({ changes }: CaseComparison): void {
  for (const change of changes.filter(isUndecided)) {
    change.outcome = 'undecided'
    change.reason = 'the exercise was not updated'
  }
}

async function save(
  update: TestsUpdate,
  comparison: CaseComparison,
  choices: Choices,
): Promise<void> {
  const { track, upstream, log } = update
  const { exercise, data, changes, pin } = comparison
  const { slug, testsTomlPath } = exercise
  const cases = data?.cases ?? []

  // The user may have edited the file during a prompt or a trial run.
  const before = readTestsToml(testsTomlPath)
  const change = planTestsToml(testsTomlPath, before, cases, choices)
  const record = pin ? planPinRecord(track.root, [slug], upstream) : []
  if ((before || choices.size > 0) && !isUnchanged(change)) {
    await writeChange(track.root, change)
    log.recordFile(slug, { scope: 'tests', file: testsTomlPath, status: 'updated' })
  }
  const isAutomatic = update.mode === 'include' || update.mode === 'verify'
  const replaced = new Set(cases.flatMap((item) => item.reimplements ?? []))
  for (const item of changes.filter(isUndecided)) {
    const include = choices.get(item.uuid)
    item.outcome = include === undefined ? 'undecided' : include ? 'included' : 'excluded'
    if (include === false && isAutomatic && replaced.has(item.uuid))
      item.reason ??= 'a newer case replaces it'
    // An excluded case gets no test, so the problems with that test no longer matter.
    if (include === false)
      for (const key of ['failure', 'findings', 'code', 'data'] as const) delete item[key]
  }
  log.of(slug).retired = cases
    .map(({ uuid }) => uuid)
    .filter((uuid) => choices.get(uuid) === false && before?.decisions.get(uuid)?.include)

  if (pin) {
    // Record the commit first: once the pinned data is updated, a later run would skip this step.
    for (const step of [...record, pin]) await writeChange(track.root, step)
    log.recordFile(slug, { scope: 'pin', file: pin.path, status: 'updated' })
  }
  const added = changes.filter(({ outcome }) => outcome === 'included').length
  if (added > 0 && !comparison.isGenerated) {
    const message = `The suite is hand-written, so it has no test yet for the ${count(added, 'case')} just included.`
    const hint = `Write the tests, or run "trackgen adopt ${slug}" to create a generator.`
    log.add(warning(message, { exercise: slug, file: testsTomlPath, hint }))
  }
}
