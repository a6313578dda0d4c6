// Checks that a new test runs and checks the result: with a different expected value, it must fail.
import { isDeepStrictEqual } from 'node:util'
import { groupBy, sampleEvenly } from '../support/collections.ts'
import { isError, isObject } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { optionsForProperty } from '../engine/generator/options.ts'
import { keysAreData } from '../engine/accepts/infer.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../engine/runner.ts'
import { hasPassed, type RunJob, type RunOptions } from '../runner/job.ts'
import { runSuites } from '../runner/run-suites.ts'
import { usesScript } from '../runner/script.ts'
import type { NewTestFinding } from './finding.ts'
import {
  batchMutants,
  positionLike,
  wholeSuiteJob,
  mutantsOf,
  testFor,
  type Mutant,
} from './mutant-tests.ts'
import { changesTo } from './mutants.ts'
import { mayNotCompile } from './compile-failure.ts'

export interface ExpectationRequest {
  draft: Draft
  /** Included cases of the draft, whose tests have passed on the example solution. */
  newCases: readonly Case[]
}

/**
 * The result of running a mutant. `uncompiled` proves nothing about the test. `unclear` means that
 * the run does not show whether the mutant failed.
 */
type MutantVerdict = 'failed' | 'passed' | 'uncompiled' | 'timed-out' | 'unclear'

/** The check of one expected value in a new case. */
interface ValueCheck {
  draft: Draft
  item: Case
  /** The path of the expected value in the case. */
  at: string
  /** The mutants still to try, best first. If a decisive mutant passes, no more are tried. */
  queue: (Mutant & { isDecisive: boolean })[]
  verdicts: MutantVerdict[]
}

type RunJobs = (jobs: RunJob[]) => Promise<RunResult[]>

const MAX_SIBLINGS = 2
/**
 * Only a few entries are changed: each mutant costs a run, and generators treat all entries alike.
 */
const MAX_MAP_ENTRIES = 2
const ASSUMED_TOLERANCE = 10
const TIMEOUT = /\btimed out\b|\btimeout\b/i
const UNPROVEN: NewTestFinding = {
  message:
    "Cannot confirm that the track's test script runs this test, because a different expected value might not compile.",
  hint: 'Read the test, and include the case if it is right.',
}

/**
 * Returns the findings for each new case whose test does not fail when an expected value changes.
 */
export async function checkExpectations(
  workspace: Workspace,
  requests: readonly ExpectationRequest[],
  runOptions: RunOptions = {},
): Promise<Map<Case, NewTestFinding[]>> {
  const run: RunJobs = (jobs) => runSuites(workspace, jobs, runOptions)
  const isScript = usesScript(workspace)
  const runNext = isScript ? runInSuites : runNextMutants
  const checks = requests.flatMap(({ draft, newCases }) =>
    newCases.flatMap((item) => planChecks(draft, item)),
  )
  const pendingChecks = (): ValueCheck[] => checks.filter(({ queue }) => queue.length > 0)
  for (let pending = pendingChecks(); pending.length > 0; pending = pendingChecks()) {
    for (const [check, verdict] of await runNext(pending, run)) {
      const { isDecisive } = check.queue.shift()!
      const triesAnother = verdict === 'uncompiled' || (verdict === 'passed' && !isDecisive)
      check.verdicts.push(verdict)
      if (!triesAnother) check.queue = []
    }
  }

  const findings = new Map<Case, NewTestFinding[]>()
  for (const check of checks) {
    const finding = findingOf(check, isScript)
    if (finding) findings.set(check.item, [...(findings.get(check.item) ?? []), finding])
  }
  // A test script does not list its tests, so only a failing mutant shows that a test runs.
  for (const item of isScript ? requests.flatMap(({ newCases }) => newCases) : []) {
    const hasFailed = checks.some(
      (check) => check.item === item && check.verdicts.includes('failed'),
    )
    if (!hasFailed && !findings.has(item)) findings.set(item, [UNPROVEN])
  }
  return findings
}

function planChecks(draft: Draft, item: Case): ValueCheck[] {
  const { known, request } = draft
  const shape = optionsForProperty(request.module.generator, item.property)
  // A generator's test() may compare floats with a tolerance that appears only in its code.
  const hasFloats = leavesOf(item.expected).some((leaf) => /^-?\d+\.\d/.test(leaf))
  const tolerance = shape.tolerance ?? (hasFloats ? ASSUMED_TOLERANCE : undefined)
  const mutantsFor = (changes: readonly Case[], isDecisive: boolean): ValueCheck['queue'] =>
    mutantsOf(draft, item, changes)
      .filter(({ isSameCode }) => !isSameCode)
      .map((mutant) => ({ ...mutant, isDecisive }))
  // Some mutants are not decisive: another case's value may be right for this case too, and a test
  // need not compare an error's message.
  const withSiblingValues = mutantsFor(siblingChanges(item, known), false).slice(0, MAX_SIBLINGS)
  const changes = changesTo(item, known, { ...shape, tolerance })
  const inResult = changes.filter(({ at }) => at.startsWith('expected'))
  const inSteps = changes.filter((change) => !inResult.includes(change))
  const sampled = expectsMap(item, known) ? sampleEvenly(inResult, MAX_MAP_ENTRIES) : inResult
  return [...sampled, ...inSteps].map(({ at, options }) => ({
    draft,
    item,
    at,
    queue: [
      ...mutantsFor(options, !isError(item.expected)),
      ...(at.startsWith('expected') ? withSiblingValues : []),
    ],
    verdicts: [],
  }))
}

/** Whether the keys of the case's result are data, such as the words that were counted. */
function expectsMap(item: Case, known: readonly Case[]): boolean {
  const results = known.flatMap(({ property, expected }) =>
    property === item.property && isObject(expected) && !isError(expected) ? [expected] : [],
  )
  return isObject(item.expected) && keysAreData(results)
}

/** Returns a copy of the case for each different value that other cases of its property expect. */
function siblingChanges(item: Case, known: readonly Case[]): Case[] {
  return known
    .filter(({ property, expected }) => property === item.property && !isError(expected))
    .map(({ expected }) => expected)
    .filter(
      (value, index, values) =>
        ![item.expected, ...values.slice(0, index)].some((seen) => isDeepStrictEqual(seen, value)),
    )
    .map((expected) => ({ ...item, expected }))
}

/**
 * Runs the next mutant of each check. The mutants of one draft run together, and a mutant runs
 * again alone only if that run gives no verdict for it.
 */
async function runNextMutants(
  checks: readonly ValueCheck[],
  run: RunJobs,
): Promise<Map<ValueCheck, MutantVerdict>> {
  const verdicts = new Map<ValueCheck, MutantVerdict>()
  const runGroups = async (groups: readonly ValueCheck[][]): Promise<void> => {
    const batches = groups.map((group) =>
      batchMutants(
        group[0]!.draft,
        group.map(({ queue }) => queue[0]!),
      ),
    )
    const results = await run(batches.map(({ job }) => job))
    for (const [index, group] of groups.entries()) {
      const result = results[index]!
      const outcomes = batches[index]!.outcomesIn(result)
      for (const [position, check] of group.entries()) {
        const verdict =
          reportedVerdict(outcomes[position], check.queue[0]!) ??
          (group.length === 1 ? verdictOfRun(result) : undefined)
        if (verdict) verdicts.set(check, verdict)
      }
    }
  }
  await runGroups(groupBy(checks, ({ draft }) => draft))
  await runGroups(checks.filter((check) => !verdicts.has(check)).map((check) => [check]))

  // An unnamed failure counts as the mutant's only if the same run passes with the original test.
  const unclear = checks.filter((check) => verdicts.get(check) === 'unclear')
  const controls = await run(
    unclear.map(
      ({ draft, item }) =>
        batchMutants(draft, [
          { changed: item, test: positionLike(draft, item, draft.suite.mapCase(item)) },
        ]).job,
    ),
  )
  for (const [index, check] of unclear.entries())
    if (hasPassed(controls[index]!)) verdicts.set(check, 'failed')
  return verdicts
}

/** For the track's test script: runs the whole suite once per check, with one test mutated. */
async function runInSuites(
  checks: readonly ValueCheck[],
  run: RunJobs,
): Promise<Map<ValueCheck, MutantVerdict>> {
  // The cases of a draft share one control run, unless an optional test is enabled for its trial.
  const controls = checks.map(({ draft, item }) => wholeSuiteJob(draft, item))
  const firstLike = (job: RunJob): RunJob =>
    controls.find(({ exercise, suite }) => exercise === job.exercise && suite === job.suite)!
  const distinct = [...new Set(controls.map(firstLike))]
  const mutants = checks.map(({ draft, item, queue }) => wholeSuiteJob(draft, item, queue[0]!.test))
  const results = await run([...mutants, ...distinct])
  const verdictOf = ({ draft, item, queue }: ValueCheck, index: number): MutantVerdict => {
    const result = results[index]!
    const verdict = verdictOfRun(result)
    const control = results[checks.length + distinct.indexOf(firstLike(controls[index]!))]!
    if (verdict !== 'unclear' || !hasPassed(control)) return verdict
    return mayNotCompile(draft, testFor(draft, item), queue[0]!.test, result)
      ? 'uncompiled'
      : 'failed'
  }
  return new Map(checks.map((check, index) => [check, verdictOf(check, index)]))
}

function reportedVerdict(
  outcome: TestOutcome | undefined,
  { test }: Mutant,
): MutantVerdict | undefined {
  if (!outcome) return undefined
  if (outcome.status === 'passed') return 'passed'
  // A runner reports a test that exceeds its own time limit as an ordinary failure.
  const isTimeout = TIMEOUT.test(outcome.message?.split('\n')[0] ?? '')
  return isTimeout && !TIMEOUT.test(test.body.text) ? 'timed-out' : 'failed'
}

/** The verdict for a run with one mutant, when the runner did not report that mutant by name. */
function verdictOfRun(result: RunResult): MutantVerdict {
  if (result.timedOut) return 'timed-out'
  if (result.compileErrors) return 'uncompiled'
  return hasPassed(result) ? 'passed' : 'unclear'
}

function findingOf({ at, verdicts }: ValueCheck, isScript: boolean): NewTestFinding | undefined {
  const last = verdicts.at(-1)
  if (last === 'failed') return undefined
  if (last === 'timed-out') {
    return {
      message: `The test ran out of time when "${at}" was changed, so it may not check the result.`,
      hint: 'If the example solution is just slow, raise timeout under [verify] in trackgen.toml.',
    }
  }
  if (last === 'unclear') {
    return {
      message: `The suite fails whether or not "${at}" is changed, so the test may not check the result.`,
      hint: isScript
        ? 'The new tests may clash with each other. Include one at a time.'
        : 'Fix the hand-written tests that fail, or make the runner report each test by its name.',
    }
  }
  if (!verdicts.includes('passed')) return undefined
  if (isScript) {
    return {
      message: `The track's test script still passes when "${at}" is changed. Either the script does not run the test, or the test does not check the result.`,
      hint: 'Check that the test is un-skipped and registered like the other tests, and that it asserts the expected value.',
    }
  }
  return {
    message: `The test still passes when "${at}" is changed, so it does not check the result.`,
    hint: 'Make the generator assert that the solution returns the expected value.',
  }
}
