import fs from 'node:fs'
import path from 'node:path'
import { isFolder } from '../support/files/paths.ts'
import { withScratch } from '../support/files/scratch.ts'
import { checkMachineErrors } from '../support/programs/machine-errors.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { CommandRunner, RunResult, StagedJob } from '../engine/runner.ts'
import { stagingFailure, withStatus, workOf, type RunJob, type RunOptions } from './job.ts'
import { requireRunner } from './script.ts'
import { stageJob } from './stage.ts'

/**
 * Runs each job in a temporary copy, with its tests un-skipped. A failure in one job goes into that
 * job's result, but a problem with the machine is thrown.
 */
export async function runSuites(
  workspace: Workspace,
  jobs: readonly RunJob[],
  /** With `mayShare`, jobs may share a process. That is faster, but a job can affect the next. */
  options: RunOptions & { mayShare?: boolean } = {},
): Promise<RunResult[]> {
  if (jobs.length === 0) return []
  const { track, target } = workspace
  const runner = requireRunner(workspace)
  const { script, timeout: usualTimeout } = track.settings.verify
  const { timeout = usualTimeout } = options

  return withScratch(async (scratch) => {
    const packages = path.join(track.root, 'node_modules')
    if (isFolder(packages)) fs.symlinkSync(packages, path.join(scratch, 'node_modules'), 'junction')

    if (script) {
      const { runWithScript } = await import('./script-runner.ts')
      let done = 0
      const onDone = (job: RunJob): void => options.onProgress?.(++done, jobs.length, job)
      return runWithScript(jobs, { workspace, script, scratch, timeout, onDone })
    }

    const results = new Map<RunJob, RunResult>()
    const ready = jobs.flatMap((job, index) => {
      const folder = path.join(scratch, String(index), job.exercise.slug)
      try {
        return { job, staged: stageJob(job, target, folder) }
      } catch (error) {
        results.set(job, stagingFailure(track.root, error))
        return []
      }
    })
    let done = results.size
    const staged = ready.map((item) => item.staged)
    const onDone = (index: number): void =>
      options.onProgress?.(++done, jobs.length, ready[index]!.job)
    const runCommands = async (
      commands: CommandRunner | readonly string[],
      some: readonly StagedJob[],
    ): Promise<RunResult[]> =>
      (await import('./command-runner.ts')).runWithCommands(commands, some, {
        root: track.root,
        scratch,
        timeout,
        install: target.install,
        onDone: (job) => onDone(staged.findIndex(({ folder }) => folder === job.folder)),
      })
    const { mayShare } = options
    const context = { root: track.root, scratch, timeout, mayShare, onDone, run: runCommands }
    const outcomes = await (typeof runner === 'function'
      ? runner(context, staged)
      : runCommands(runner, staged))
    for (const [index, { job, staged: copy }] of ready.entries()) {
      const result = outcomes[index] ?? { tests: [], fault: 'The runner returned no result.' }
      const messages = withStatus(result, 'failed').map(({ message }) => message)
      checkMachineErrors('The test runner', [result.fault, ...messages].join('\n'), workOf(copy))
      results.set(job, result)
    }
    return jobs.map((job) => results.get(job)!)
  })
}
