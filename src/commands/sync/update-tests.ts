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
import { cautionWarnings, noteMarks } from './cautions.ts'
import { isUndecided } from './compare-cases.ts'
import { askAboutEach, excludeAll, includeEach } from './decide.ts'
import type { Ledger } from './ledger.ts'
import { regenerate } from './regenerate.ts'
import { Review } from './review.ts'
import type { Survey } from './survey.ts'
import type { SyncOptions, TestsMode } from './types.ts'
import { findingWarnings } from './unsynced.ts'

export interface TestsUpdate {
  track: Track
  upstream: Upstream
  /** Absent if none of the exercises has a generator. */
  workspace: Workspace | undefined
  mode: TestsMode
  options: SyncOptions
  ledger: Ledger
}

/**
 * Decides on new cases, updates the pinned data and regenerates the suites. Each step depends only
 * on the files, so after an interruption the next run does what is left. Returns false if the user
 * quit.
 */
export async function updateTests(
  update: TestsUpdate,
  surveys: readonly Survey[],
): Promise<boolean> {
  const { mode, ledger } = update
  const ready = await openReviews(update, surveys)
  const verified = mode === 'verify' ? await verifiedChoices(update, ready) : undefined
  const saved: Survey[] = []
  let hasQuit = false
  for (const [survey, review] of ready) {
    await ledger.attemptAsync(survey.exercise.slug, async () => {
      const choices = verified ? verified.get(survey) : await decide(update, survey, review)
      hasQuit = choices === 'quit'
      if (choices === 'quit') return
      const objection = choices && review?.judge(choices)
      if (objection?.severity === 'error') survey.obstacle = objection
      if (!choices || survey.obstacle) return leaveUndecided(survey)
      await save(update, survey, choices)
      saved.push(survey)
      ledger.problems.push(
        ...(objection ? [objection] : []),
        ...cautionWarnings(survey.exercise, survey.changes, mode),
        ...findingWarnings(survey),
      )
    })
    if (hasQuit) break
  }
  await regenerate(update.workspace, ledger, saved)
  noteNotRun(update, saved)
  return !hasQuit
}

/** The exercises that can be updated. A generated exercise whose cases may change has a review. */
async function openReviews(
  { workspace, options, ledger }: TestsUpdate,
  surveys: readonly Survey[],
): Promise<Map<Survey, Review | undefined>> {
  const ready = new Map<Survey, Review | undefined>()
  for (const survey of surveys) {
    const { exercise, isGenerated, data, pin, changes } = survey
    if (!workspace || !isGenerated || !data || (!pin && !changes.some(isUndecided))) {
      ready.set(survey, undefined)
      continue
    }
    await ledger.attemptAsync(exercise.slug, async () => {
      await loadTypeReader(workspace.target)
      const review = new Review(workspace, survey, options.changeOldTests)
      noteMarks(changes, data.cases, review.module.generator.marks ?? [])
      ledger.problems.push(...(await review.checkIncludedCases()))
      ready.set(survey, review)
    })
  }
  return ready
}

/** An exercise that must not be updated has no entry in the result. */
async function verifiedChoices(
  { workspace, ledger, options }: TestsUpdate,
  ready: ReadonlyMap<Survey, Review | undefined>,
): Promise<Map<Survey, Choices>> {
  const choices = new Map<Survey, Choices>()
  for (const [survey, review] of ready) {
    if (review) continue
    choices.set(survey, new Map())
    for (const change of survey.changes.filter(isUndecided))
      change.reason = 'the suite is hand-written, so the case cannot be run'
  }
  const reviews = [...ready.values()].filter((review) => review !== undefined)
  if (!workspace || reviews.length === 0) return choices
  const { tryCases } = await import('./trial.ts')
  try {
    for (const [{ survey }, tried] of await tryCases(workspace, reviews, ledger, options))
      choices.set(survey, tried)
  } catch (error) {
    ledger.add(toProblem(error))
  }
  return choices
}

async function decide(
  { mode, options }: TestsUpdate,
  survey: Survey,
  review: Review | undefined,
): Promise<Choices | 'quit' | undefined> {
  if (mode === 'include') return includeEach(survey, review)
  if (mode === 'exclude') return excludeAll(survey)
  // Do not ask for answers that could not be saved.
  survey.obstacle = review?.obstacleToPin()
  return survey.obstacle ? undefined : askAboutEach(survey, review, options.prompts!)
}

function noteNotRun({ track, workspace, ledger }: TestsUpdate, saved: readonly Survey[]): void {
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
  ledger.add(
    warning('The new tests were not run, because verify.script is not set. Review them.', {
      file: settingsPath(track.root),
      detail: lines.join('\n'),
      hint: scriptAdvice(track.root),
    }),
  )
}

function leaveUndecided({ changes }: Survey): void {
  for (const change of changes.filter(isUndecided)) {
    change.outcome = 'undecided'
    change.reason = 'the exercise was not updated'
  }
}

async function save(update: TestsUpdate, survey: Survey, choices: Choices): Promise<void> {
  const { track, upstream, ledger } = update
  const { exercise, data, changes, pin } = survey
  const { slug, testsTomlPath } = exercise
  const cases = data?.cases ?? []

  // The user may have edited the file during a prompt or a trial run.
  const before = readTestsToml(testsTomlPath)
  const change = planTestsToml(testsTomlPath, before, cases, choices)
  const record = pin ? planPinRecord(track.root, [slug], upstream) : []
  if ((before || choices.size > 0) && !isUnchanged(change)) {
    await writeChange(track.root, change)
    ledger.note(slug, { scope: 'tests', file: testsTomlPath, status: 'updated' })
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
  ledger.of(slug).retired = cases
    .map(({ uuid }) => uuid)
    .filter((uuid) => choices.get(uuid) === false && before?.decisions.get(uuid)?.include)

  if (pin) {
    // Record the commit first: once the pinned data is updated, a later run would skip this step.
    for (const step of [...record, pin]) await writeChange(track.root, step)
    ledger.note(slug, { scope: 'pin', file: pin.path, status: 'updated' })
  }
  const added = changes.filter(({ outcome }) => outcome === 'included').length
  if (added > 0 && !survey.isGenerated) {
    const message = `The suite is hand-written, so it has no test yet for the ${count(added, 'case')} just included.`
    const hint = `Write the tests, or run "trackgen adopt ${slug}" to create a generator.`
    ledger.add(warning(message, { exercise: slug, file: testsTomlPath, hint }))
  }
}
