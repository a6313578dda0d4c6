import fs from 'node:fs'
import path from 'node:path'
import { toProblem, TrackgenError } from '../support/problem.ts'
import { isFolder, relativePath } from '../support/files/paths.ts'
import { withScratch } from '../support/files/scratch.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { CommandRunner, RunResult, StagedJob } from '../engine/runner.ts'
import type { RunJob, RunOptions } from './job.ts'
import { stageJob } from './stage.ts'

/** Runs each job, un-skipped, in a temporary copy. What goes wrong in one is that job's fault alone. */
export async function runSuites(
  { track, target, runner }: Workspace,
  jobs: readonly RunJob[],
  /** With `mayShare`, jobs may follow each other in one process: quicker, but one can disturb the next. */
  options: RunOptions & { mayShare?: boolean } = {},
): Promise<RunResult[]> {
  if (jobs.length === 0) return []
  if (runner === undefined) {
    throw new TrackgenError(`The target ${target.name} has no runner.`, {
      hint: 'Set one in trackgen.toml: runner = ["command", "argument"]',
    })
  }

  return withScratch(async (scratch) => {
    const packages = path.join(track.root, 'node_modules')
    if (isFolder(packages)) fs.symlinkSync(packages, path.join(scratch, 'node_modules'), 'junction')

    const results = new Map<RunJob, RunResult>()
    const ready: { job: RunJob; staged: StagedJob }[] = []
    for (const [index, job] of jobs.entries()) {
      try {
        ready.push({
          job,
          staged: stageJob(job, target, path.join(scratch, String(index), job.exercise.slug)),
        })
      } catch (error) {
        const { file, message, hint = '' } = toProblem(error)
        results.set(job, {
          tests: [],
          fault: `${file ? `${relativePath(track.root, file)}: ` : ''}${message} ${hint}`.trim(),
        })
      }
    }

    let done = results.size
    const timeout = options.timeout ?? track.settings.verify.timeout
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
    for (const [index, { job }] of ready.entries())
      results.set(job, outcomes[index] ?? { tests: [], fault: 'The runner gave no result.' })
    return jobs.map((job) => results.get(job)!)
  })
}
