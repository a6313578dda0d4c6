import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { packagePath } from '../../support/package.ts'
import { runtimePath } from '../shared/runner.ts'
import { TrackgenError } from '../../support/problem.ts'
import { exists } from '../../support/files/paths.ts'
import type { RunContext, RunResult, StagedJob } from '../../engine/runner.ts'
import { checkTermination, lastLines, startGroup } from '../../support/process.ts'
import { checkMachineErrors } from '../../support/programs/machine-errors.ts'

const POLL_MS = 200

/**
 * Runs all jobs in one Vitest run, each test file in its own process. The reporter in
 * runtime/vitest enforces the time limit, and writes a result next to each test file.
 */
export async function runWithVitest(
  context: RunContext,
  jobs: readonly StagedJob[],
  { asJest = false } = {},
): Promise<RunResult[]> {
  // A tsconfig.json may extend a package that is not installed, and Vitest does not need the file.
  for (const { folder } of jobs) fs.rmSync(path.join(folder, 'tsconfig.json'), { force: true })
  if (asJest) for (const file of jobs.flatMap(({ tests }) => tests)) hoistMocks(file)

  const pending = new Map(jobs.entries())
  const poll = (): void => {
    for (const [index, job] of pending) {
      if (job.tests.every(hasResult) && pending.delete(index)) context.onDone(index)
    }
  }
  const timer = setInterval(poll, POLL_MS)
  try {
    // If a solution crashes Vitest itself, Vitest is started again for the files that did not run.
    for (let files = jobs.flatMap(({ tests }) => tests); files.length > 0;) {
      const output = await startVitest(context, files, asJest)
      const unfinished = files.filter((file) => !hasResult(file))
      if (unfinished.length > 0) checkMachineErrors('Vitest', output)
      const started = unfinished.filter((file) => exists(`${file}.running`))
      if (started.length === 0 && unfinished.length === files.length) {
        throw new TrackgenError('Vitest cannot run.', {
          detail: lastLines(output),
          hint: 'Reinstall trackgen, or set a runner in trackgen.toml.',
        })
      }
      for (const file of started)
        fs.writeFileSync(
          `${file}.result`,
          JSON.stringify({ tests: [], fault: 'The test process crashed.' }),
        )
      files = unfinished.filter((file) => !started.includes(file))
    }
  } finally {
    clearInterval(timer)
  }
  poll()
  return jobs.map(resultOf)
}

/** Vitest hoists a mock above the imports only if it is written as `vi.mock`. */
function hoistMocks(file: string): void {
  const text = fs.readFileSync(file, 'utf8')
  fs.writeFileSync(file, text.replace(/^([ \t]*)jest(?=\.(?:mock|unmock)\()/gm, '$1vi'))
}

function hasResult(file: string): boolean {
  return exists(`${file}.result`)
}

async function startVitest(
  { scratch, timeout, mayShare }: RunContext,
  files: readonly string[],
  asJest: boolean,
): Promise<string> {
  const plan = path.join(scratch, 'plan.json')
  fs.writeFileSync(
    plan,
    JSON.stringify({
      root: scratch,
      files,
      timeout,
      mayShare,
      asJest,
      workers: os.availableParallelism(),
    }),
  )
  const vitest = path.join(
    path.dirname(createRequire(packagePath('package.json')).resolve('vitest/package.json')),
    'vitest.mjs',
  )
  const config = runtimePath('javascript', 'vitest', 'config.js')
  // Vitest's temporary files go in the scratch folder, so they are removed even if it is killed.
  const TMPDIR = fs.mkdtempSync(path.join(scratch, 'tmp-'))
  const { subprocess } = startGroup(
    [process.execPath, vitest, 'run', '--config', config, '--configLoader', 'native'],
    {
      cwd: scratch,
      env: { TRACKGEN_PLAN: plan, TMPDIR, NO_COLOR: '1', FORCE_COLOR: undefined },
      stdin: 'ignore',
      stdout: 'ignore',
      buffer: false,
    },
  )
  let errorOutput = ''
  subprocess.stderr.on(
    'data',
    (chunk) => (errorOutput = (errorOutput + String(chunk)).slice(-4000)),
  )
  const { code } = await subprocess
  checkTermination('Vitest', { code })
  return errorOutput
}

function resultOf({ folder, tests }: StagedJob): RunResult {
  // Remove the path of the temporary copy from messages, since the copy will be deleted.
  const prefix = JSON.stringify(folder + path.sep).slice(1, -1)
  const results = tests.map(
    (file) =>
      JSON.parse(fs.readFileSync(`${file}.result`, 'utf8').replaceAll(prefix, '')) as RunResult,
  )
  return {
    ...results.find(({ fault }) => fault),
    tests: results.flatMap((result) => result.tests),
    seconds: results.reduce((sum, { seconds = 0 }) => sum + seconds, 0),
  }
}
