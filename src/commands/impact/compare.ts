import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { PASSES_ON_STUB, usesScript } from '../../runner/script.ts'
import { findAddedTests, type AddedTests } from './added-tests.ts'
import { obstacleOf, type Obstacle, type SolutionFiles } from './solutions.ts'
import type { SuiteVersion, SuiteChange } from './suites.ts'

/** How a solution's result on the new suite compares with its result on the old suite. */
export interface SuiteComparison {
  /**
   * - `passes`, `fails`: the solution has this result on both suites.
   * - `now-passes`: it fails only the old suite.
   * - `broken`: it passes the old suite and fails the new one.
   * - `fails-gained`: the same, but it fails only the tests of cases that had no test before.
   * - `undecided`: the runs could not be compared, and `reason` says why.
   */
  status: 'passes' | 'broken' | 'fails-gained' | 'now-passes' | 'fails' | 'undecided'
  /** The failed tests: from the old suite for `now-passes`, otherwise from the new suite. */
  failures: (TestOutcome & { isGained: boolean })[]
  /** Why the run of that suite did not finish. */
  fault?: string
  reason?: string
}

export interface SolutionImpact extends Omit<SuiteComparison, 'status'> {
  slug: string
  /** The solution's folder. */
  file: string
  /** `not-run`: the exercise's suite is unchanged or new. */
  status: SuiteComparison['status'] | 'not-run'
}

/** A solution, and the two versions of the suite to run it on. */
export interface SolutionEntry {
  change: SuiteChange
  files: SolutionFiles
}

interface Runs {
  before: RunResult
  now: RunResult
}

/** Runs each solution on both suites, and repeats the runs if the two results differ. */
export async function compareAll(
  workspace: Workspace,
  entries: readonly SolutionEntry[],
  options: RunOptions,
): Promise<Map<SolutionEntry, SuiteComparison>> {
  const first = await runBoth(workspace, entries, options)
  const hasTimeout = (entry: SolutionEntry): boolean => hasRelevantTimeout(first.get(entry)!)
  const differing = entries.filter((entry) => !hasTimeout(entry) && differ(first.get(entry)!))
  const second = await runBoth(workspace, differing, options)
  // After only two rounds, a solution that passes half its runs looks broken one time in sixteen.
  const repeated = differing.filter((entry) => isRepeatable(first.get(entry)!, second.get(entry)!))
  for (const [entry, runs] of await runBoth(workspace, repeated, options)) second.set(entry, runs)
  for (const entry of entries.filter(hasTimeout))
    second.set(entry, await runAlone(workspace, entry, first.get(entry)!, options))

  const comparisons = new Map(
    entries.map((entry) => {
      const obstacle = obstacleOf(entry.files, entry.change, workspace.target)
      return [entry, compare(obstacle, first.get(entry)!, second.get(entry))]
    }),
  )
  const broken = entries.filter((entry) => comparisons.get(entry)!.status === 'broken')
  const addedTests = new Map<SuiteChange, AddedTests>()
  for (const { change } of broken)
    if (!addedTests.has(change)) addedTests.set(change, await findAddedTests(workspace, change))
  const reduced = await runWithoutAddedTests(workspace, broken, addedTests, options)
  for (const entry of broken) {
    const [runs, added] = [second.get(entry)!, addedTests.get(entry.change)!]
    comparisons.set(entry, explainBreak(runs, added, reduced.get(entry)))
  }
  for (const entry of await findPassingOnStub(workspace, entries, options))
    comparisons.set(entry, { status: 'undecided', failures: [], reason: PASSES_ON_STUB })
  return comparisons
}

/** The entries of exercises for which the track's test script passes the new suite on the stub. */
async function findPassingOnStub(
  workspace: Workspace,
  entries: readonly SolutionEntry[],
  options: RunOptions,
): Promise<SolutionEntry[]> {
  if (!usesScript(workspace)) return []
  const { refactoring } = workspace.track.settings.verify
  const suites = [...new Set(entries.map(({ change }) => change.now))].filter(
    ({ exercise }) => !refactoring.includes(exercise.slug),
  )
  const jobs = suites.map((suite): RunJob => ({ ...suite, against: 'stub' }))
  const results = await runSuites(workspace, jobs, options)
  const passed = suites.filter((_, index) => hasPassed(results[index]!))
  return entries.filter(({ change }) => passed.includes(change.now))
}

function jobOf(suite: SuiteVersion, { files }: SolutionEntry): RunJob {
  return { ...suite, against: 'solution', solution: files }
}

async function runBoth(
  workspace: Workspace,
  entries: readonly SolutionEntry[],
  options: RunOptions,
): Promise<Map<SolutionEntry, Runs>> {
  const jobs = entries.flatMap((entry) =>
    [entry.change.before, entry.change.now].map((suite) => jobOf(suite, entry)),
  )
  const results = await runSuites(workspace, jobs, options)
  return new Map(
    entries.map((entry, at) => [entry, { before: results[2 * at]!, now: results[2 * at + 1]! }]),
  )
}

/** The timeout may be due to parallel runs, so run the solution alone with twice the time limit. */
async function runAlone(
  workspace: Workspace,
  entry: SolutionEntry,
  first: Runs,
  { timeout = workspace.track.settings.verify.timeout }: RunOptions,
): Promise<Runs> {
  const run = async (side: keyof Runs): Promise<RunResult> => {
    const limit = { timeout: first[side].timedOut ? 2 * timeout : timeout }
    return (await runSuites(workspace, [jobOf(entry.change[side], entry)], limit))[0]!
  }
  return { before: await run('before'), now: await run('now') }
}

async function runWithoutAddedTests(
  workspace: Workspace,
  entries: readonly SolutionEntry[],
  addedTests: ReadonlyMap<SuiteChange, AddedTests>,
  options: RunOptions,
): Promise<Map<SolutionEntry, RunResult>> {
  const some = entries.filter(({ change }) => addedTests.get(change)!.reduced)
  const jobs = some.map((entry) => jobOf(addedTests.get(entry.change)!.reduced!, entry))
  const timeout = 2 * (options.timeout ?? workspace.track.settings.verify.timeout)
  const results = await runSuites(workspace, jobs, { ...options, timeout })
  return new Map(some.map((entry, index) => [entry, results[index]!]))
}

function differ({ before, now }: Runs): boolean {
  return hasPassed(before) !== hasPassed(now)
}

/** Whether a run timed out in a way that could cause or hide a broken solution. */
function hasRelevantTimeout({ before, now }: Runs): boolean {
  return now.timedOut ? hasPassed(before) : Boolean(before.timedOut)
}

function isRepeatable(first: Runs, second: Runs): boolean {
  return (['before', 'now'] as const).every(
    (side) => first[side].timedOut || hasPassed(first[side]) === hasPassed(second[side]),
  )
}

function compare(
  obstacle: Obstacle | undefined,
  first: Runs,
  second: Runs = first,
): SuiteComparison {
  const { before, now } = second
  const undecided = (reason: string): SuiteComparison => ({
    status: 'undecided',
    failures: [],
    reason,
  })
  const install = before.install ?? now.install
  if (install !== undefined) return undecided(`The solution cannot run on this machine. ${install}`)
  if (before.wasNotCopied) return undecided(`The old suite cannot be run. ${before.fault}`)
  if (obstacle && !(obstacle.mayBeHarmless && hasPassed(before))) return undecided(obstacle.reason)
  if (before.timedOut) return undecided('The solution ran out of time on the old suite.')
  if (!isRepeatable(first, second))
    return undecided("The solution's result changes from run to run.")
  if (!differ(second)) return { status: hasPassed(now) ? 'passes' : 'fails', failures: [] }
  if (hasPassed(before)) return { status: 'broken', failures: [] }
  const failures = withStatus(before, 'failed').map((test) => ({ ...test, isGained: false }))
  return { status: 'now-passes', failures, fault: before.fault }
}

/** `reduced` is the run of the new suite without its added tests, if it has any. */
function explainBreak(
  { before, now }: Runs,
  addedTests: AddedTests,
  reduced: RunResult = now,
): SuiteComparison {
  const namesOf = (tests: readonly TestOutcome[]): Set<string> =>
    new Set(tests.map(({ name }) => name))
  const [old, present] = [namesOf(before.tests), namesOf(reduced.tests)]
  // If no title was removed, every new title is an added test, even a hand-written one.
  const isAdded = (name: string): boolean =>
    addedTests.areNewTitlesAdded && !old.has(name) && [...old].every((n) => present.has(n))
  const breaks = withStatus(reduced, 'failed').filter(({ name }) => !isAdded(name))
  const broken = namesOf(breaks)
  const addedFailures = withStatus(now, 'failed').filter(({ name }) => !broken.has(name))
  const fault =
    reduced.fault ??
    (withStatus(reduced, 'passed').length + withStatus(reduced, 'failed').length > 0
      ? undefined
      : 'No test ran.')
  return {
    status: breaks.length > 0 || fault !== undefined ? 'broken' : 'fails-gained',
    failures: [
      ...breaks.map((test) => ({ ...test, isGained: false })),
      ...addedFailures.map((test) => ({ ...test, isGained: true })),
    ],
    fault: fault ?? now.fault,
  }
}
