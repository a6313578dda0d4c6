// `--tests verify`: runs each new or edited case on the example solution, if suites can run.
import { unlessInvalid } from '../../support/problem.ts'
import { matchesExclusion } from '../../track/cases/select.ts'
import type { Choices } from '../../track/cases/edit-tests-toml.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import {
  matchResults,
  locateGeneratedTests,
  type GeneratedPart,
} from '../../runner/match-results.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { PASSES_ON_STUB, usesScript } from '../../runner/script.ts'
import { jobForSuite, jobForTests } from '../../runner/partial-suite.ts'
import { checkExpectations, type ExpectationRequest } from '../../checks/expectation.ts'
import { describeOutcome } from '../verify/describe.ts'
import { reasonToSkip } from '../verify/skip.ts'
import { canBeTried } from './cautions.ts'
import { hasProblems, isUndecided } from './compare-cases.ts'
import { candidatesOf, choicesOf } from './decide.ts'
import type { SyncLog } from './log.ts'
import { testOf } from './old-tests.ts'
import { addFindings, type Review } from './review.ts'
import type { CaseChange, SyncOptions } from './types.ts'

/** The cases of one exercise that are being tried. */
interface Trial {
  review: Review
  newCases: CaseChange[]
  editedCases: CaseChange[]
  runs: CaseRun[]
}

interface CaseRun {
  change: CaseChange
  job: RunJob
  /** Absent for the track's test script, which does not report tests by name. */
  generated?: GeneratedPart
}

/**
 * Checks and runs each undecided case, and each included case that upstream has edited, and records
 * any problems. Returns the resulting choices for each exercise that can be updated. An exercise
 * cannot be updated if one of its edited cases has a problem.
 */
export async function tryCases(
  workspace: Workspace,
  reviews: readonly Review[],
  log: SyncLog,
  { onProgress, exercises }: SyncOptions,
): Promise<Map<Review, Choices>> {
  const options: RunOptions = {
    onProgress: (done, total, { exercise }) => onProgress?.(done, total, exercise.slug),
  }
  const trials: Trial[] = []
  for (const review of reviews) {
    await log.attemptAsync(review.comparison.exercise.slug, async () => {
      trials.push(await prepareTrial(workspace, review, exercises))
    })
  }
  const settled = usesScript(workspace) ? await tryTogether(workspace, trials, options) : undefined
  const runs = trials.flatMap((trial) => trial.runs).filter(({ change }) => !settled?.has(change))
  const jobs = runs.map(({ job }) => job)
  for (const [index, result] of (await runSuites(workspace, jobs, options)).entries()) {
    const { change, generated } = runs[index]!
    change.failure = failureOf(generated, result)
  }

  for (const { review, newCases } of trials) {
    const accepted: CaseChange[] = []
    for (const change of newCases.filter(isAcceptable)) {
      await review.checkWithOthers(change, accepted)
      if (isAcceptable(change)) accepted.push(change)
    }
  }
  if (workspace.runner) await checkExpectedValues(workspace, trials, options)
  return new Map(trials.filter(canBeSaved).map((trial) => [trial.review, choicesFor(trial)]))
}

async function prepareTrial(
  workspace: Workspace,
  review: Review,
  named: SyncOptions['exercises'],
): Promise<Trial> {
  const { comparison, module } = review
  const reason = reasonToSkip(workspace.track, comparison.exercise.slug, named)
  const exclusions = [
    ...workspace.track.settings.exclusions,
    ...(module.generator.exclusions ?? []),
  ]
  const newCases: CaseChange[] = []
  for (const change of candidatesOf(comparison)) {
    const item = comparison.data!.cases.find(({ uuid }) => uuid === change.uuid)!
    if (!change.caution && exclusions.some((exclusion) => matchesExclusion(item, exclusion))) {
      change.reason = 'an exclusion matches it'
      continue
    }
    await review.checkNewCase(change)
    newCases.push(change)
  }
  if (reason !== undefined) {
    const edited = comparison.changes.filter(
      ({ kind, code }) => kind === 'changed' && code !== undefined,
    )
    for (const change of [...newCases, ...edited])
      change.caution ??= `it was not run, because verify.skip lists the exercise (${reason})`
  }
  const hasRunnableTest = (change: CaseChange): boolean =>
    change.code !== undefined && canBeTried(change)
  const editedCases = comparison.changes.filter(
    (change) => change.kind === 'changed' && hasRunnableTest(change),
  )
  const toRun = workspace.runner ? [...editedCases, ...newCases.filter(hasRunnableTest)] : []
  const runs = toRun.map((change) => runFor(workspace, review, change, editedCases))
  return { review, newCases, editedCases, runs }
}

/** The test is generated as part of the whole suite, and then run without the other tried cases. */
function runFor(
  workspace: Workspace,
  review: Review,
  change: CaseChange,
  edited: readonly CaseChange[],
): CaseRun {
  const draft = review.draftWith(
    review.choicesToInclude(isUndecided(change) ? [change] : []),
    workspace,
  )
  const { request, suite } = draft
  if (usesScript(workspace)) {
    const otherEdits = isUndecided(change) ? [] : edited.filter((other) => other !== change)
    const tests = suite.tests.filter((test) => !otherEdits.some(({ uuid }) => uuid === test.uuid))
    return { change, job: jobForSuite(draft, tests, ({ uuid }) => uuid === change.uuid) }
  }
  const tests = [{ ...testOf(draft, change.uuid)!, skipped: false, optional: false }]
  const job = jobForTests(draft, tests)
  const generated = locateGeneratedTests(
    workspace,
    { request, suite: { ...suite, tests, bonus: [] } },
    { path: request.files.test[0], text: job.suite, encoding: 'utf-8' },
  )
  return { change, job, generated }
}

function failureOf(generated: GeneratedPart | undefined, result: RunResult): string | undefined {
  if (result.install !== undefined) return `The test was not run. ${result.install}`
  if (hasPassed(result)) {
    const hasRun =
      !generated || result.isOpaque || matchResults(generated, result).missing.length === 0
    return hasRun ? undefined : 'Its test did not run: code outside the markers hides or skips it.'
  }
  const parts = [...withStatus(result, 'failed').map(describeOutcome), result.fault]
  return parts.filter(Boolean).join('\n') || 'No test passed.'
}

/**
 * Checks that each test that will be saved fails with a different expected value. A second round is
 * needed only if a case is held back, and a new case that it replaces is included instead.
 */
async function checkExpectedValues(
  workspace: Workspace,
  trials: readonly Trial[],
  options: RunOptions,
): Promise<void> {
  const checked = new Set<CaseChange>()
  const requestFor = (trial: Trial): (ExpectationRequest & { changes: CaseChange[] })[] => {
    const choices = choicesFor(trial)
    const changes = [
      ...trial.editedCases,
      ...trial.newCases.filter(({ uuid }) => choices.get(uuid)),
    ].filter((change) => !checked.has(change))
    if (changes.length === 0) return []
    for (const change of changes) checked.add(change)
    // If drafting fails, `Review.checkChoices` reports the error later.
    const draft = unlessInvalid(() => trial.review.draftWith(choices))
    if (!draft) return []
    const newCases = draft.selection.included.filter((item) =>
      changes.some(({ uuid }) => uuid === item.uuid),
    )
    return [{ draft, newCases, changes }]
  }
  for (;;) {
    const requests = trials.filter(canBeSaved).flatMap(requestFor)
    if (requests.length === 0) return
    const findings = await checkExpectations(workspace, requests, options)
    for (const { newCases, changes } of requests) {
      for (const item of newCases)
        addFindings(
          changes.find(({ uuid }) => uuid === item.uuid)!,
          findings.get(item),
        )
    }
  }
}

function isAcceptable(change: CaseChange): boolean {
  return change.code !== undefined && canBeTried(change) && !hasProblems(change)
}

function canBeSaved({ editedCases }: Trial): boolean {
  return !editedCases.some(hasProblems)
}

function choicesFor({ review, newCases }: Trial): Choices {
  const heldBack = newCases.filter((change) => !isAcceptable(change))
  return choicesOf(review.comparison, newCases.filter(isAcceptable), heldBack)
}

/**
 * For the track's test script, which gives only an exit code.
 * Runs each suite once with all its cases, on the example solution and on the stub. Returns the
 * cases that need no further run: those that pass together, and those whose suite also passes on
 * the stub.
 */
async function tryTogether(
  workspace: Workspace,
  trials: readonly Trial[],
  options: RunOptions,
): Promise<Set<CaseChange>> {
  const suites = trials.flatMap(({ review, runs }) => {
    const changes = runs.map(({ change }) => change)
    const draftWith = (some: CaseChange[]): Draft | undefined =>
      unlessInvalid(() =>
        review.draftWith(review.choicesToInclude(some.filter(isUndecided)), workspace),
      )
    const draft = changes.length > 0 && (draftWith(changes) ?? draftWith(changes.slice(0, 1)))
    if (!draft) return []
    const present = changes.filter(({ uuid }) => testOf(draft, uuid))
    const job = jobForSuite(draft, draft.suite.tests, (test) =>
      present.some(({ uuid }) => uuid === test.uuid),
    )
    return { changes, present, job }
  })
  const jobs = suites.flatMap(({ job }): RunJob[] => [job, { ...job, against: 'stub' }])
  const results = await runSuites(workspace, jobs, options)

  const { refactoring } = workspace.track.settings.verify
  const settled = suites.flatMap(({ changes, present, job: { exercise } }, index) => {
    const [onExample, onStub] = results.slice(2 * index, 2 * index + 2).map(hasPassed)
    if (!onStub || refactoring.includes(exercise.slug)) return onExample ? present : []
    const finding = {
      message: PASSES_ON_STUB,
      hint: `Run "trackgen verify ${exercise.slug}", and fix what it reports.`,
    }
    for (const change of changes) addFindings(change, [finding])
    return changes
  })
  return new Set(settled)
}
