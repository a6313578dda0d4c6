// Runs jobs with a target's build and test commands, or with the track's `runner` setting.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import pLimit from 'p-limit'
import { exists, relativePath } from '../support/files/paths.ts'
import { BUILD_BYTES, checkScratch } from '../support/files/scratch.ts'
import {
  lastLines,
  notExecutable,
  notInstalled,
  runProgram,
  type ProgramResult,
} from '../support/process.ts'
import type { Command, CommandRunner, RunResult, StagedJob, TestReport } from '../engine/runner.ts'
import { compileFailure, findCompileErrors } from './compile-errors.ts'
import { MAX_OUTPUT, WHOLE_SUITE, workOf } from './job.ts'
import { readJUnitFiles } from './junit.ts'
import { readTap } from './tap.ts'

interface CommandContext {
  root: string
  scratch: string
  timeout: number
  install?: Record<string, string>
  onDone(job: StagedJob): void
}

/** One job, with everything that its commands need. */
interface JobRun extends CommandContext {
  runner: CommandRunner
  job: StagedJob
  cache: string
  /** A track's plain `runner` command may print no TAP, and only set its exit code. */
  mayBeSilent: boolean
}

const BUILD_TIMEOUT = 300

/** Builds and runs each job in its folder, as many at once as there are cores. */
export async function runWithCommands(
  given: CommandRunner | readonly string[],
  jobs: readonly StagedJob[],
  context: CommandContext,
): Promise<RunResult[]> {
  const mayBeSilent = !('command' in given)
  const runner = 'command' in given ? given : { command: [...given, '{tests}'] }
  const caches = Array.from({ length: os.availableParallelism() }, () =>
    fs.mkdtempSync(path.join(context.scratch, 'cache-')),
  )
  const limit = pLimit(caches.length)
  const runs = jobs.map((job) =>
    limit(async () => {
      const cache = caches.pop()!
      try {
        const run = { ...context, runner, job, cache, mayBeSilent }
        return (await build(run)) ?? (await test(run))
      } finally {
        caches.push(cache)
        context.onDone(job)
      }
    }),
  )
  await Promise.allSettled(runs)
  return Promise.all(runs)
}

/** Returns a result only if the build failed, so that the tests cannot run. */
async function build(run: JobRun): Promise<RunResult | undefined> {
  const { runner, job } = run
  if (!runner.build) return undefined
  const timeout = runner.buildTimeout ?? BUILD_TIMEOUT
  const { output, timedOut, failure } = await execute(run, runner.build, timeout)
  if (timedOut) return { tests: [], fault: `The build was stopped after ${timeout} s.`, timedOut }
  if (!failure) return undefined
  const errors = findCompileErrors(output, job, runner.compileErrors)
  // A build that fails without a compile error may have run out of disk space.
  if (errors.length === 0) checkScratch(run.scratch, BUILD_BYTES)
  return missingToolResult(run, output) ?? compileFailure(output, errors)
}

async function test(run: JobRun): Promise<RunResult> {
  const { runner, job, timeout } = run
  // An old report in the exercise's folder must not be mistaken for the report of this run.
  if (typeof runner.report === 'object')
    fs.rmSync(path.join(job.folder, runner.report.junit), { recursive: true, force: true })
  const { stdout, output, timedOut, failure, seconds } = await execute(run, runner.command, timeout)
  const { tests, isComplete, caveat } = readReport(run, stdout)
  const unfinished = (fault: string): RunResult => ({
    tests,
    fault: `${fault}\n${lastLines(output)}`.trim(),
  })

  if (timedOut) return { tests, fault: `It did not finish in ${timeout} s.`, timedOut }
  const missingTool = failure && missingToolResult(run, output)
  if (missingTool) return missingTool
  if (tests.length === 0) {
    const errors = runner.compileErrors ? findCompileErrors(output, job, runner.compileErrors) : []
    if (errors.length > 0) return compileFailure(output, errors)
    if (run.mayBeSilent && !failure && !isComplete)
      return { tests: [{ name: WHOLE_SUITE, status: 'passed' }], isOpaque: true, seconds }
  }
  if (failure && !tests.some(({ status }) => status === 'failed'))
    return unfinished(`The runner ended with ${failure}.`)
  if (isComplete) return { tests, seconds, caveat }
  return unfinished(`The runner stopped before the ${tests.length > 0 ? 'last' : 'first'} test.`)
}

function readReport({ runner: { report = 'tap' }, job }: JobRun, stdout: string): TestReport {
  if (report === 'tap') return readTap(`${stdout}\n`)
  if (typeof report === 'function') return report(stdout, job)
  return readJUnitFiles(path.join(job.folder, report.junit))
}

function missingToolResult({ runner, job }: JobRun, output: string): RunResult | undefined {
  const install = runner.missing?.(output, job)
  if (install === undefined) return undefined
  return {
    tests: [],
    fault: `It needs a tool or library that is not installed.\n${lastLines(output)}`,
    install,
  }
}

async function execute(run: JobRun, command: Command, timeout: number): Promise<ProgramResult> {
  const { root, job, runner, cache } = run
  const given = typeof command === 'function' ? command(job) : command
  const env = Object.entries(runner.env ?? {}).map(
    ([name, value]) => [name, value.replaceAll('{cache}', () => cache)] as const,
  )
  const [program = ''] = given
  const ended = await runProgram(
    given.flatMap((word) => expand(word, run)),
    {
      ...workOf(job),
      cwd: job.folder,
      env: Object.fromEntries(env),
      localDir: root,
      scratch: run.scratch,
      maxBuffer: MAX_OUTPUT,
      timeout,
      cannotStart: (code) =>
        code === 'EACCES' ? notExecutable(program) : notInstalled(program, run.install),
    },
  )
  // Remove the temporary folder from messages, since it is deleted before anyone reads them.
  const withoutFolder = (text: string): string =>
    text.replaceAll(job.folder + path.sep, '').replaceAll(job.folder, '.')
  return { ...ended, stdout: withoutFolder(ended.stdout), output: withoutFolder(ended.output) }
}

function expand(word: string, { root, job, cache }: JobRun): string[] {
  const inJob = (file: string): string => relativePath(job.folder, file)
  if (word === '{tests}') return job.tests.map(inJob)
  if (word === '{solution}') return job.solution.map(inJob)
  // The command runs in the copy, so a path that is relative to the track must become absolute.
  const isInTrack =
    /^[^/].*\//.test(word) && exists(path.join(root, word)) && !exists(path.join(job.folder, word))
  return [isInTrack ? path.join(root, word) : word.replaceAll('{cache}', () => cache)]
}
