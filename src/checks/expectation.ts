// Proves that a new test runs and checks the result: with another expected value, it must fail.
import { isDeepStrictEqual } from 'node:util'
import { spread } from '../support/collections.ts'
import { isError, isObject } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import { leavesOf } from '../engine/code/marked.ts'
import { shapeOf } from '../engine/generator/shape.ts'
import { keysAreData } from '../engine/limits/infer.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { RunResult } from '../engine/runner.ts'
import { hasPassed, type RunOptions } from '../runner/job.ts'
import { runSuites } from '../runner/run-suites.ts'
import type { Finding } from './finding.ts'
import { inPlaceOf, mutantJob, mutantsOf, outcomeOfMutant, type Mutant } from './mutant-tests.ts'
import { changesTo } from './mutants.ts'

export interface ExpectationRequest {
  draft: Draft
  /** Included cases of the draft, whose tests have passed on the example solution. */
  newCases: readonly Case[]
}

/** `uncompiled` shows nothing. `unclear` means that the run cannot tell whether the mutant failed. */
type Verdict = 'failed' | 'passed' | 'uncompiled' | 'timed-out' | 'unclear'

/** One expectation of a new case, and the state of its check. */
interface Probe {
  draft: Draft
  item: Case
  /** Where the expectation is in the case. */
  at: string
  /** The mutants that are left to try, best first. If a decisive one passes, the check is over. */
  queue: (Mutant & { isDecisive: boolean })[]
  verdicts: Verdict[]
}

type RunBatches = (
  batches: { draft: Draft; mutants: Omit<Mutant, 'isSameCode'>[] }[],
) => Promise<RunResult[]>

const MAX_SIBLINGS = 2
/** Each mutant runs the solution again, and a generator treats all the entries of a map alike. */
const MAX_MAP_ENTRIES = 2
const ASSUMED_TOLERANCE = 10
const TIMEOUT = /\btimed out\b|\btimeout\b/i

/** The findings for each new case whose test does not fail when an expected value is changed. */
export async function checkExpectations(
  workspace: Workspace,
  requests: readonly ExpectationRequest[],
  runOptions: RunOptions = {},
): Promise<Map<Case, Finding[]>> {
  const run: RunBatches = (batches) =>
    runSuites(
      workspace,
      batches.map(({ draft, mutants }) => mutantJob(draft, mutants)),
      runOptions,
    )
  const probes = requests.flatMap(({ draft, newCases }) =>
    newCases.flatMap((item) => probesOf(draft, item)),
  )
  const openProbes = (): Probe[] => probes.filter(({ queue }) => queue.length > 0)
  for (let open = openProbes(); open.length > 0; open = openProbes()) {
    for (const [probe, verdict] of await runNextMutants(open, run)) {
      const { isDecisive } = probe.queue.shift()!
      const triesAnother = verdict === 'uncompiled' || (verdict === 'passed' && !isDecisive)
      probe.verdicts.push(verdict)
      if (!triesAnother) probe.queue = []
    }
  }

  const findings = new Map<Case, Finding[]>()
  for (const probe of probes) {
    const finding = findingOf(probe)
    if (finding) findings.set(probe.item, [...(findings.get(probe.item) ?? []), finding])
  }
  return findings
}

function probesOf(draft: Draft, item: Case): Probe[] {
  const { known, request } = draft
  const shape = shapeOf(request.module.generator, item.property)
  // A test() may compare floats with a tolerance that only its code states.
  const hasFloats = leavesOf(item.expected).some((leaf) => /^-?\d+\.\d/.test(leaf))
  const tolerance = shape.tolerance ?? (hasFloats ? ASSUMED_TOLERANCE : undefined)
  const mutantsFor = (changes: readonly Case[], isDecisive: boolean): Probe['queue'] =>
    mutantsOf(draft, item, changes)
      .filter(({ isSameCode }) => !isSameCode)
      .map((mutant) => ({ ...mutant, isDecisive }))
  // A sibling's value may be right for this case too, and a test need not compare an error's message.
  const withSiblingValues = mutantsFor(siblingChanges(item, known), false).slice(0, MAX_SIBLINGS)
  const changes = changesTo(item, known, { ...shape, tolerance })
  const inResult = changes.filter(({ at }) => at.startsWith('expected'))
  const inSteps = changes.filter((change) => !inResult.includes(change))
  const sampled = expectsMap(item, known) ? spread(inResult, MAX_MAP_ENTRIES) : inResult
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

/** The case with each other value that a case of its property expects. */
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

/** Runs the next mutant of each probe: all of a draft's together, and alone only where that fails to tell. */
async function runNextMutants(
  probes: readonly Probe[],
  run: RunBatches,
): Promise<Map<Probe, Verdict>> {
  const verdicts = new Map<Probe, Verdict>()
  const runGroups = async (groups: readonly Probe[][]): Promise<void> => {
    const results = await run(
      groups.map((group) => ({
        draft: group[0]!.draft,
        mutants: group.map(({ queue }) => queue[0]!),
      })),
    )
    for (const [index, group] of groups.entries()) {
      for (const [position, probe] of group.entries()) {
        const result = results[index]!
        const verdict =
          reportedVerdict(result, position, probe.queue[0]!) ??
          (group.length === 1 ? verdictOfRun(result) : undefined)
        if (verdict) verdicts.set(probe, verdict)
      }
    }
  }
  const drafts = [...new Set(probes.map(({ draft }) => draft))]
  await runGroups(drafts.map((draft) => probes.filter((probe) => probe.draft === draft)))
  await runGroups(probes.filter((probe) => !verdicts.has(probe)).map((probe) => [probe]))

  // A failure that has no name is the mutant's only if the same run passes with the unchanged test.
  const unclear = probes.filter((probe) => verdicts.get(probe) === 'unclear')
  const controls = await run(
    unclear.map(({ draft, item }) => ({
      draft,
      mutants: [{ changed: item, test: inPlaceOf(draft, item, draft.suite.mapCase(item)) }],
    })),
  )
  for (const [index, probe] of unclear.entries())
    if (hasPassed(controls[index]!)) verdicts.set(probe, 'failed')
  return verdicts
}

function reportedVerdict(result: RunResult, index: number, { test }: Mutant): Verdict | undefined {
  const outcome = outcomeOfMutant(result, index)
  if (!outcome) return undefined
  if (outcome.status === 'passed') return 'passed'
  // A runner reports a test that exceeds its own time limit as an ordinary failure.
  const isTimeout = TIMEOUT.test(outcome.message?.split('\n')[0] ?? '')
  return isTimeout && !TIMEOUT.test(test.body.text) ? 'timed-out' : 'failed'
}

/** For a run of one mutant that the runner has not reported by name. */
function verdictOfRun(result: RunResult): Verdict {
  if (result.timedOut) return 'timed-out'
  if (result.compileErrors) return 'uncompiled'
  return hasPassed(result) ? 'passed' : 'unclear'
}

function findingOf({ at, verdicts }: Probe): Finding | undefined {
  const last = verdicts.at(-1)
  if (last === 'failed') return undefined
  if (last === 'timed-out') {
    return {
      message: `The test ran out of time when "${at}" was changed, so it may not check the result.`,
      hint: 'If the example solution is only slow, raise timeout under [verify] in trackgen.toml.',
    }
  }
  if (last === 'unclear') {
    return {
      message: `The suite fails whether or not "${at}" is changed, so the test may not check the result.`,
      hint: 'Fix the hand-written tests that fail, or make the runner report each test by its name.',
    }
  }
  if (!verdicts.includes('passed')) return undefined
  return {
    message: `The test still passes when "${at}" is changed, so it does not check the result.`,
    hint: 'Make the generator assert that the solution gives the expected value.',
  }
}
