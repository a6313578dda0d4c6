import path from 'node:path'
import { unlessInvalid, type Problem } from '../../support/problem.ts'
import { withScratch } from '../../support/files/scratch.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { compileFailure } from '../../runner/compile-errors.ts'
import type { RunJob } from '../../runner/job.ts'
import { stageJob } from '../../runner/stage.ts'

export interface SiteBuild {
  /** For each job that the site could not compile, the result that the site would give. */
  failures: Map<RunJob, RunResult>
  /** Explains why nothing was compiled. */
  note?: Problem
}

/** Compiles the example solutions and stubs, if the site compiles in a separate step. */
export async function compileAsSite(
  { track, target }: Workspace,
  jobs: readonly RunJob[],
): Promise<SiteBuild> {
  const failures = new Map<RunJob, RunResult>()
  const { compile } = target.site ?? {}
  if (!compile || jobs.length === 0) return { failures }

  return withScratch(async (scratch) => {
    const ready = jobs.flatMap((job, index) => {
      if (job.withOptional) return []
      // A job that cannot be copied fails in the same way when it runs, and is reported then.
      const copy = unlessInvalid(() => stageJob(job, target, path.join(scratch, String(index))))
      return copy ? { job, copy } : []
    })
    const copies = ready.map(({ copy }) => copy)
    const outcome = await compile({ root: track.root, scratch }, copies)
    if (!Array.isArray(outcome)) return { failures, note: outcome }
    for (const [index, { job }] of ready.entries()) {
      const errors = outcome[index] ?? []
      const output = errors.map(({ file, line = 1, message }) => `${file}:${line}: ${message}`)
      if (errors.length > 0) failures.set(job, compileFailure(output.join('\n'), errors))
    }
    return { failures }
  })
}
