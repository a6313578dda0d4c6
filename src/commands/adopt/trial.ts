import { toProblem } from '../../support/problem.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadGenerator, type GeneratorModule } from '../../engine/generator/load.ts'
import { generatorPaths } from '../../engine/generator/locate.ts'
import type { Test } from '../../engine/map/map-suite.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import type { Candidate } from './candidates.ts'
import type { Subject } from './subject.ts'

/** A candidate's suite, without any hand-written part, and what the real runner made of it. */
export interface Trial extends Candidate {
  subject: Subject
  module?: GeneratorModule
  suite?: string
  tests: Test[]
  result: RunResult
}

export function hasWon({ result, tests }: Trial): boolean {
  return hasPassed(result) && withStatus(result, 'passed').length >= tests.length
}

export function isTooSlow({ result }: Trial): boolean {
  return result.fault?.includes('did not finish') ?? false
}

/** Runs each exercise's first candidate, and then all the others of those whose first one failed. */
export async function runTrials(
  workspace: Workspace,
  lists: ReadonlyMap<Subject, readonly Candidate[]>,
  options: RunOptions,
): Promise<Trial[]> {
  const entries = [...lists].flatMap(([subject, candidates]) =>
    candidates.map((candidate, rank) => ({ ...candidate, subject, rank })),
  )
  const firsts = await tryAll(
    workspace,
    entries.filter(({ rank }) => rank === 0),
    options,
  )
  const others = entries.filter(({ subject, rank, origin }) => {
    const first = firsts.find((trial) => trial.subject === subject)!
    // A solution that hangs would hang on every variant; only the search's has been seen to end.
    return rank > 0 && !hasWon(first) && (!isTooSlow(first) || origin === 'search')
  })
  return [...firsts, ...(await tryAll(workspace, others, options))]
}

async function tryAll(
  workspace: Workspace,
  entries: readonly (Candidate & { subject: Subject })[],
  options: RunOptions,
): Promise<Trial[]> {
  const trials = entries.map((entry): Trial => {
    const { generator, exercise } = entry.subject
    const path = generator ?? generatorPaths(workspace.track.root, exercise.slug)[0]
    try {
      return {
        ...entry,
        module: loadGenerator(workspace, path, entry.source),
        tests: [],
        result: { tests: [] },
      }
    } catch (error) {
      return { ...entry, tests: [], result: { tests: [], fault: toProblem(error).message } }
    }
  })

  const loaded = trials.filter(({ module }) => module)
  const requests = loaded.map(({ module, subject: { exercise, files, data } }) => ({
    exercise,
    files,
    data,
    module,
    force: true,
    handWritten: { above: '', below: '' },
  }))
  for (const [index, { change, draft, problems }] of (
    await planSuites(workspace, requests)
  ).entries()) {
    const fault = problems.find(({ severity }) => severity === 'error')?.message
    Object.assign(loaded[index]!, {
      suite: change?.after,
      tests: draft?.suite.tests ?? [],
      result: { tests: [], fault },
    })
  }

  const ready = trials.filter(({ suite }) => suite !== undefined)
  const jobs = ready.map(({ subject: { exercise, files }, suite }) => ({
    exercise,
    files,
    suite,
    against: 'example' as const,
  }))
  for (const [index, result] of (await runSuites(workspace, jobs, options)).entries())
    ready[index]!.result = result
  return trials
}
