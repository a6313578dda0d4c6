// The site compiles a TypeScript solution with tsc before it runs the tests.
import path from 'node:path'
import type { CompileError, RunContext, StagedJob } from '../../engine/runner.ts'
import { exists } from '../../support/files/paths.ts'
import { writeScratch } from '../../support/files/scratch.ts'
import { warning, type Problem } from '../../support/problem.ts'
import { lastLines, startGroup } from '../../support/process.ts'
import { BUILD_SECONDS, runtimePath } from '../shared/runner.ts'

/** The exit code by which `runtime/compile.js` says that the track has no compiler. */
const NO_COMPILER = 3

/**
 * Compiles the solutions in a separate process, because Yarn's Plug'n'Play must be loaded before
 * the compiler.
 */
export async function compile(
  { root, scratch }: Pick<RunContext, 'root' | 'scratch'>,
  jobs: readonly StagedJob[],
): Promise<CompileError[][] | Problem> {
  // The site replaces package.json with its own, which does not make the solution an ES module.
  for (const { folder } of jobs) writeScratch(path.join(folder, 'package.json'), '{}')
  const loader = path.join(root, '.pnp.cjs')
  const preload = exists(loader) ? ['--require', loader] : []
  const { stdout, stderr, exitCode, timedOut } = await startGroup(
    [process.execPath, ...preload, runtimePath('javascript', 'compile.js')],
    {
      cwd: root,
      input: JSON.stringify({ scratch, folders: jobs.map(({ folder }) => folder) }),
      timeout: BUILD_SECONDS * 1000,
    },
  ).subprocess
  if (exitCode === 0) return JSON.parse(stdout) as CompileError[][]

  const lead = 'The site compiles each solution with tsc first. trackgen could not check that'
  if (exitCode === NO_COMPILER) {
    return warning(`${lead}, because the track has no TypeScript compiler installed.`, {
      hint: "Install the track's packages, including typescript 6 or older.",
    })
  }
  return warning(`${lead}, because the track's compiler did not finish.`, {
    detail: timedOut ? `The compiler was stopped after ${BUILD_SECONDS} s.` : lastLines(stderr),
    hint: "Install the track's packages again.",
  })
}
