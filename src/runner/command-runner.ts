import os from 'node:os'
import path from 'node:path'
import pLimit from 'p-limit'
import { exists, relativePath } from '../support/files/paths.ts'
import type { RunContext, RunResult, StagedJob } from '../engine/runner.ts'
import { lastLines, notInstalled, startGroup } from '../support/process.ts'
import { readTap } from './tap.ts'

interface CommandRunner extends RunContext {
  command: readonly string[]
  install?: Record<string, string>
}

const MAX_OUTPUT = 16 * 1024 * 1024

/** Runs a command once for each job, in the job's folder, with its test files as arguments. */
export async function runWithCommand(
  runner: CommandRunner,
  jobs: readonly StagedJob[],
): Promise<RunResult[]> {
  const limit = pLimit(os.availableParallelism())
  const runs = jobs.map((job, index) =>
    limit(() => runOne(runner, job).finally(() => runner.onDone(index))),
  )
  await Promise.allSettled(runs)
  return Promise.all(runs)
}

async function runOne(
  { root, command, install, timeout }: CommandRunner,
  { folder, tests }: StagedJob,
): Promise<RunResult> {
  // The command runs elsewhere, so a path into the track must become absolute.
  const words = command.map((word) =>
    /^[^/].*\//.test(word) && exists(path.join(root, word)) ? path.join(root, word) : word,
  )
  const { subprocess } = startGroup(
    [...words, ...tests.map((file) => relativePath(folder, file))],
    {
      cwd: folder,
      preferLocal: true,
      localDir: root,
      stdin: 'ignore',
      all: true,
      maxBuffer: MAX_OUTPUT,
      timeout: timeout * 1000,
      killSignal: 'SIGKILL',
    },
  )
  const { code, timedOut, failed, stdout, all, signal, exitCode } = await subprocess
  if (code === 'ENOENT') throw notInstalled(command[0] ?? '', install)

  const { tests: outcomes, planned } = readTap(`${stdout ?? ''}\n`)
  const faulty = (fault: string): RunResult => ({
    tests: outcomes,
    fault: `${fault}\n${lastLines(all)}`.trim(),
  })
  if (timedOut) return { tests: outcomes, fault: `It did not finish in ${timeout} s.` }
  if (planned === undefined && outcomes.length === 0 && !failed)
    return { tests: [{ name: 'the whole suite', status: 'passed' }], isOpaque: true }
  if (failed && !outcomes.some(({ status }) => status === 'failed'))
    return faulty(`The runner ended with ${signal ?? code ?? `exit code ${exitCode}`}.`)
  if (planned !== outcomes.length) return faulty('The runner stopped before the last test.')
  return { tests: outcomes }
}
