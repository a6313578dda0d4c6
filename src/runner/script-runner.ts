// Runs jobs with the track's test script. Only the script's exit code says whether a job passed.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import pLimit from 'p-limit'
import { relativePath } from '../support/files/paths.ts'
import { TrackgenError } from '../support/problem.ts'
import { lastLines, runProgram } from '../support/process.ts'
import { quote } from '../support/words.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { RunResult } from '../engine/runner.ts'
import { settingsPath } from '../track/settings.ts'
import { hasPassed, MAX_OUTPUT, stagingFailure, WHOLE_SUITE, workOf, type RunJob } from './job.ts'
import { stageTrack, UNSET_GIT_PATHS } from './stage-track.ts'

interface ScriptContext {
  workspace: Workspace
  script: readonly string[]
  scratch: string
  timeout: number
  onDone(job: RunJob): void
}

const SHOWN_LINES = 30
/** A script that rejects a suite prints at most this many lines. A test framework prints more. */
const REFUSAL_LINES = 5
const ABOUT_SKIPS = /skip|pending|ignor/i
const NONE_SKIPPED = /\b0 (?:skip|pending|ignor)|(?:skip|pending|ignor)\w*[:=] ?0/i

export async function runWithScript(
  jobs: readonly RunJob[],
  context: ScriptContext,
): Promise<RunResult[]> {
  const limit = pLimit(os.availableParallelism())
  const runs = jobs.map((job) =>
    limit(() => runJob(job, context).finally(() => context.onDone(job))),
  )
  await Promise.allSettled(runs)
  return Promise.all(runs)
}

/**
 * The suite is un-skipped first, since the script may not do that. But some scripts count the skip
 * markers before they remove them, and reject an un-skipped suite with the same message for any
 * solution. Such a script is run again with the suite as written.
 */
async function runJob(job: RunJob, context: ScriptContext): Promise<RunResult> {
  const result = await runOnce(job, true, context)
  const { output = '' } = result
  const mayBeRefusal =
    output.split('\n').length <= REFUSAL_LINES &&
    ABOUT_SKIPS.test(output) &&
    !NONE_SKIPPED.test(output)
  if (hasPassed(result) || !mayBeRefusal) return result
  const against = job.against === 'stub' ? 'example' : 'stub'
  const other = await runOnce({ ...job, against, solution: undefined }, true, context)
  return other.output === output && !hasPassed(other) ? runOnce(job, false, context) : result
}

async function runOnce(
  job: RunJob,
  isUnskipped: boolean,
  context: ScriptContext,
): Promise<RunResult> {
  const { track, target } = context.workspace
  const folder = fs.mkdtempSync(path.join(context.scratch, 'run-'))
  const copy = path.join(folder, path.basename(track.root))
  try {
    const unskip = isUnskipped ? target.unskip : undefined
    await stageTrack(track.root, job, { ...target, unskip, stage: undefined }, copy)
  } catch (error) {
    return stagingFailure(track.root, error)
  }
  try {
    return await execute(job, copy, context)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

async function execute(
  { exercise, files }: RunJob,
  copy: string,
  { workspace: { track }, script, scratch, timeout }: ScriptContext,
): Promise<RunResult> {
  const values = { slug: exercise.slug, path: relativePath(track.root, exercise.folder) }
  const command = script.map((word) =>
    word
      // A script finds the track from its own path, so run the script that is in the copy.
      .replaceAll(track.root + path.sep, () => copy + path.sep)
      .replace(/(?<!\$)\{(slug|path)\}/g, (_, name: keyof typeof values) => values[name]),
  )
  // If the script is stopped, its temporary files are deleted with the scratch folder.
  const TMPDIR = fs.mkdtempSync(`${copy}-`)
  const copyOf = (file: string): string => path.join(copy, path.relative(track.root, file))
  const [tests, solution] = [files.test.map(copyOf), files.solution.map(copyOf)]
  const { timedOut, failure, ...ended } = await runProgram(command, {
    ...workOf({ slug: exercise.slug, tests, solution }),
    cwd: copy,
    env: { ...UNSET_GIT_PATHS, PWD: copy, TMPDIR },
    localDir: copy,
    scratch,
    maxBuffer: MAX_OUTPUT,
    timeout,
    cannotStart: (code) => cannotStart(track.root, script[0]!, code),
  })
  if (timedOut) return { tests: [], fault: `It did not finish in ${timeout} s.`, timedOut }

  const output = stripVTControlCharacters(ended.output)
    .replaceAll(copy + path.sep, '')
    .replaceAll(TMPDIR + path.sep, '')
    .replaceAll('\t', '  ')
    .trim()
  if (!failure) return { tests: [{ name: WHOLE_SUITE, status: 'passed' }], isOpaque: true }
  const message = `The test script ended with ${failure}.\n${lastLines(output, SHOWN_LINES)}`.trim()
  return { tests: [{ name: WHOLE_SUITE, status: 'failed', message }], isOpaque: true, output }
}

function cannotStart(root: string, program: string, code: 'ENOENT' | 'EACCES'): TrackgenError {
  const [state, hint] =
    code === 'EACCES'
      ? [
          'is not executable',
          'Make it executable with "chmod +x", or put its interpreter before it in the list.',
        ]
      : [
          'or its interpreter was not found',
          "Name an installed program, or a path from the track's root. Each argument must be a separate item in the list.",
        ]
  return new TrackgenError(`The command ${quote(program)} of verify.script ${state}.`, {
    file: settingsPath(root),
    hint,
  })
}
