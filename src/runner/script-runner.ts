// Runs jobs with the track's own script, whose exit code is the verdict.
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
import { hasPassed, MAX_OUTPUT, notStaged, WHOLE_SUITE, workOf, type RunJob } from './job.ts'
import { stageTrack, WITHOUT_GIT_PLACES } from './stage-track.ts'

interface Surroundings {
  workspace: Workspace
  script: readonly string[]
  scratch: string
  timeout: number
  onDone(job: RunJob): void
}

const SHOWN_LINES = 30
/** The most lines in which a script refuses a suite. A test framework prints more. */
const REFUSAL_LINES = 5
const ABOUT_SKIPS = /skip|pending|ignor/i
const NONE_SKIPPED = /\b0 (?:skip|pending|ignor)|(?:skip|pending|ignor)\w*[:=] ?0/i

export async function runWithScript(
  jobs: readonly RunJob[],
  surroundings: Surroundings,
): Promise<RunResult[]> {
  const limit = pLimit(os.availableParallelism())
  const runs = jobs.map((job) =>
    limit(() => runJob(job, surroundings).finally(() => surroundings.onDone(job))),
  )
  await Promise.allSettled(runs)
  return Promise.all(runs)
}

/**
 * The suite is un-skipped, since a command may not do that. But some scripts count the skip markers
 * before they turn the tests on. Such a script complains of them, in the same words whatever the
 * solution, and then gets the suite as it is written.
 */
async function runJob(job: RunJob, surroundings: Surroundings): Promise<RunResult> {
  const result = await runOnce(job, true, surroundings)
  const { output = '' } = result
  const mayBeRefusal =
    output.split('\n').length <= REFUSAL_LINES &&
    ABOUT_SKIPS.test(output) &&
    !NONE_SKIPPED.test(output)
  if (hasPassed(result) || !mayBeRefusal) return result
  const against = job.against === 'stub' ? 'example' : 'stub'
  const other = await runOnce({ ...job, against, solution: undefined }, true, surroundings)
  return other.output === output && !hasPassed(other) ? runOnce(job, false, surroundings) : result
}

async function runOnce(
  job: RunJob,
  isUnskipped: boolean,
  surroundings: Surroundings,
): Promise<RunResult> {
  const { track, target } = surroundings.workspace
  const folder = fs.mkdtempSync(path.join(surroundings.scratch, 'run-'))
  const copy = path.join(folder, path.basename(track.root))
  try {
    const unskip = isUnskipped ? target.unskip : undefined
    await stageTrack(track.root, job, { ...target, unskip, stage: undefined }, copy)
  } catch (error) {
    return notStaged(track.root, error)
  }
  try {
    return await execute(job, copy, surroundings)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

async function execute(
  { exercise, files }: RunJob,
  copy: string,
  { workspace: { track }, script, scratch, timeout }: Surroundings,
): Promise<RunResult> {
  const values = { slug: exercise.slug, path: relativePath(track.root, exercise.folder) }
  const command = script.map((word) =>
    word
      // A script finds the track from its own path, which must therefore be the copy's.
      .replaceAll(track.root + path.sep, () => copy + path.sep)
      .replace(/(?<!\$)\{(slug|path)\}/g, (_, name: keyof typeof values) => values[name]),
  )
  // What a script that is stopped leaves in its temporary folder goes with the copy.
  const TMPDIR = fs.mkdtempSync(`${copy}-`)
  const copyOf = (file: string): string => path.join(copy, path.relative(track.root, file))
  const [tests, solution] = [files.test.map(copyOf), files.solution.map(copyOf)]
  const { timedOut, failure, ...ended } = await runProgram(command, {
    ...workOf({ slug: exercise.slug, tests, solution }),
    cwd: copy,
    env: { ...WITHOUT_GIT_PLACES, PWD: copy, TMPDIR },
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
  const message = `The script ended with ${failure}.\n${lastLines(output, SHOWN_LINES)}`.trim()
  return { tests: [{ name: WHOLE_SUITE, status: 'failed', message }], isOpaque: true, output }
}

function cannotStart(root: string, program: string, code: 'ENOENT' | 'EACCES'): TrackgenError {
  const [state, hint] =
    code === 'EACCES'
      ? ['is not executable', 'Make it so with "chmod +x", or put its interpreter before it.']
      : [
          'or its interpreter was not found',
          "Give an installed program, or a path from the track's root. Each argument is an item of its own in the list.",
        ]
  return new TrackgenError(`The command ${quote(program)} of verify.script ${state}.`, {
    file: settingsPath(root),
    hint,
  })
}
