import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { MAX_FILE_BYTES } from '../src/support/files/limits.ts'
import { packagePath } from '../src/support/package.ts'
import { count } from '../src/support/words.ts'
import { exitCodeOf, verify } from '../src/index.ts'
import { openTrack, slugsOf } from '../src/track/track.ts'
import { prettierAlone, vitestAlone } from './baselines.ts'
import { javaAlone, writeJavaTrack } from './java.ts'
import { execute, type Run } from './measure.ts'
import {
  upstreamExercises,
  withCopies,
  withRepeatedCases,
  writeSolvedTrack,
  writeTrack,
  type ExerciseSpec,
} from './tracks.ts'

/** The command that a job times, and a run that does similar work, if there is one. */
interface JobRuns {
  subject: Run
  baseline?: Run
}

/** A row of the table. */
export interface Job {
  /** The longest that the subject may take, as a multiple of the baseline's time. */
  maxRatio?: number
  rounds: number
  /** Builds what the job needs in `folder`. `track` is the one that the user named, if any. */
  prepare(folder: string, track?: string): JobRuns | Promise<JobRuns>
}

/** The longest that any job may take, as a multiple of the last release's time. */
export const MAX_RATIO_TO_RELEASE = 1.1
export const MAX_MEMORY_BYTES = 500e6

export const JOBS: Record<string, Job> = {
  one: {
    rounds: 41,
    prepare(folder) {
      generatedTrack(folder, upstreamExercises(), 'prettier')
      return { subject: command('generate-spec two-fer', folder, /is up to date/) }
    },
  },
  changed: {
    rounds: 41,
    prepare(folder) {
      const exercises = upstreamExercises()
      generatedTrack(folder, exercises, 'prettier')
      git(folder, 'switch --create=work')
      fs.appendFileSync(path.join(folder, 'generators', 'two-fer.ts'), '// Changed.\n')
      const run = command('generate --changed --check', folder, /^\S+two-fer\S+ is up to date/)
      return {
        subject: { ...run, label: `${run.label}, one of ${exercises.length} changed` },
      }
    },
  },
  prettier: {
    maxRatio: 1.25,
    rounds: 9,
    prepare(folder) {
      const subject = generatedTrack(path.join(folder, 'track'), upstreamExercises(), 'prettier')
      return { subject, baseline: prettierAlone(subject.cwd, path.join(folder, 'alone')) }
    },
  },
  oxfmt: {
    rounds: 21,
    prepare: (folder) => ({ subject: generatedTrack(folder, upstreamExercises(), 'oxfmt') }),
  },
  verify: {
    maxRatio: 1.3,
    rounds: 3,
    async prepare(folder, given) {
      const trackDir = given ?? path.join(folder, 'track')
      if (given === undefined) {
        writeSolvedTrack(trackDir, 36)
        execute(command('generate --all', trackDir, /written/))
      }
      const { subject, slugs } = await verifyAll(trackDir, given !== undefined, 'Vitest')
      return { subject, baseline: vitestAlone(trackDir, slugs, path.join(folder, 'alone')) }
    },
  },
  java: {
    maxRatio: 0.5,
    rounds: 5,
    async prepare(folder) {
      const trackDir = path.join(folder, 'track')
      writeJavaTrack(trackDir, 6)
      execute(command('generate --all', trackDir, /written/))
      const { subject, slugs } = await verifyAll(trackDir, false, 'Java')
      const baseline = javaAlone(trackDir, slugs, path.join(folder, 'alone'))
      return { subject, baseline: { ...baseline, isTimedOnce: true } }
    },
  },
  exercises: {
    maxRatio: 11,
    rounds: 3,
    prepare: (folder) =>
      tenfold(folder, (times) => withCopies(upstreamExercises(), times), 'exercise'),
  },
  cases: {
    maxRatio: 11,
    rounds: 3,
    prepare(folder) {
      const longest = upstreamExercises().reduce((a, b) => (b.data.length > a.data.length ? b : a))
      // From ten copies to a hundred: with fewer, start-up would hide how the time grows.
      return tenfold(folder, (times) => [withRepeatedCases(longest, 10 * times)], 'case')
    },
  },
  limits: {
    rounds: 21,
    prepare(folder) {
      const [large, deep] = upstreamExercises() as [ExerciseSpec, ExerciseSpec]
      const tooLarge = [
        { ...large, data: large.data.padEnd(MAX_FILE_BYTES + 1) },
        { ...deep, data: '['.repeat(MAX_FILE_BYTES) },
      ]
      writeTrack(folder, tooLarge, '')
      const run = command('generate --all --check', folder, /2 failed/)
      return {
        subject: {
          ...run,
          label: `${run.label}, refusing a file too large and one too deep`,
          exitCode: 2,
        },
      }
    },
  },
}

/** The baseline must run the exercises that verify chooses, and a real track may fail some. */
async function verifyAll(
  trackDir: string,
  isReal: boolean,
  name: string,
): Promise<{ subject: Run; slugs: string[] }> {
  const tried = isReal ? await verify({ trackDir, all: true }) : undefined
  const slugs = tried?.exercises.map(({ slug }) => slug) ?? slugsOf(openTrack({ trackDir }))
  const passed = tried?.exercises.filter(({ status }) => status === 'passed') ?? slugs
  const run = command('trackgen verify --all', trackDir, new RegExp(`: ${passed.length} passed,`))
  const label = `${run.label}, ${count(slugs.length, 'exercise')}, ${name}`
  return { subject: { ...run, label, exitCode: exitCodeOf(tried?.problems ?? []) }, slugs }
}

function tenfold(
  folder: string,
  exercisesFor: (times: number) => ExerciseSpec[],
  unit: 'exercise' | 'case',
): JobRuns {
  const [baseline, subject] = [1, 10].map((times) => {
    const exercises = exercisesFor(times)
    const run = generatedTrack(path.join(folder, String(times)), exercises, 'prettier')
    const size = unit === 'case' ? exercises[0]!.cases.length : exercises.length
    const amount = `${count(size, unit)}${unit === 'case' ? ' in one file' : ''}`
    return { ...run, label: times === 1 ? amount : `\`generate --all --check\`, ${amount}` }
  }) as [Run, Run]
  return { subject, baseline }
}

/** Writes a track and its suites, and commits them. Returns the run that checks them. */
function generatedTrack(root: string, exercises: ExerciseSpec[], formatter: string): Run {
  writeTrack(root, exercises, `formatter = "${formatter}"`)
  execute(command('generate --all', root, /written|^Wrote/))
  for (const line of ['init --initial-branch=main', 'add --all', 'commit --message=All'])
    git(root, line)
  const { length } = exercises
  const prints = length === 1 ? /is up to date/ : new RegExp(`: ${length} up to date`)
  const run = command('generate --all --check', root, prints)
  return { ...run, label: `${run.label}, ${count(length, 'exercise')}, ${formatter}` }
}

function git(cwd: string, line: string): void {
  const settings = [
    'user.name=bench',
    'user.email=bench@example.com',
    'commit.gpgsign=false',
    'gc.auto=0',
  ]
  const args = [...settings.flatMap((setting) => ['-c', setting]), ...line.split(' ')]
  execFileSync('git', args, { cwd, stdio: 'ignore' })
}

function command(line: string, cwd: string, prints: RegExp): Run {
  const [name, ...args] = line.split(' ')
  return {
    label: `\`${line}\``,
    args: [packagePath('scripts', `${name}.js`), ...args],
    cwd,
    prints,
  }
}
