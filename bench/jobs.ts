import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { MAX_FILE_BYTES } from '../src/support/files/limits.ts'
import { packagePath } from '../src/support/package.ts'
import { count } from '../src/support/words.ts'
import { exitCodeOf, verify } from '../src/index.ts'
import { openTrack, slugsOf } from '../src/track/track.ts'
import { nodeAlone, prettierAlone, vitestAlone } from './baselines.ts'
import { javaAlone, writeJavaTrack } from './java.ts'
import { execute, type Comparison, type Run } from './measure.ts'
import {
  upstreamExercises,
  withCopies,
  withRepeatedCases,
  writeSolvedTrack,
  writeTrack,
  type ExerciseSpec,
} from './tracks.ts'

/** A row of the table. */
export interface Job {
  /** The most that the subject may take, as a multiple of the baseline. */
  bar: number
  /** The most that it may take in milliseconds, whatever the baseline takes. */
  limit?: number
  rounds: number
  /** Builds what the job needs in `folder`. `track` is the one that the user named, if any. */
  prepare(folder: string, track?: string): Comparison | Promise<Comparison>
}

export const MEMORY_BAR_BYTES = 500e6

export const JOBS: Record<string, Job> = {
  one: {
    bar: 4,
    rounds: 21,
    prepare(folder) {
      generatedTrack(folder, upstreamExercises(), 'prettier')
      return {
        subject: command('generate-spec two-fer', folder, /is up to date/),
        baseline: nodeAlone(folder),
      }
    },
  },
  changed: {
    bar: 6,
    rounds: 21,
    prepare(folder) {
      const exercises = upstreamExercises()
      generatedTrack(folder, exercises, 'prettier')
      const identity = [
        '-c',
        'user.name=bench',
        '-c',
        'user.email=bench@example.com',
        '-c',
        'commit.gpgsign=false',
      ]
      for (const line of [
        'init --initial-branch=main',
        'add --all',
        'commit --message=All',
        'switch --create=work',
      ])
        execFileSync('git', [...identity, ...line.split(' ')], { cwd: folder, stdio: 'ignore' })
      fs.appendFileSync(path.join(folder, 'generators', 'two-fer.ts'), '// Changed.\n')
      const run = command('generate --changed --check', folder, /^\S+two-fer\S+ is up to date/)
      return {
        subject: { ...run, label: `${run.label}, one of ${exercises.length} changed` },
        baseline: nodeAlone(folder),
      }
    },
  },
  prettier: {
    bar: 1.25,
    rounds: 5,
    prepare(folder) {
      const subject = generatedTrack(path.join(folder, 'track'), upstreamExercises(), 'prettier')
      return { subject, baseline: prettierAlone(subject.cwd, path.join(folder, 'alone')) }
    },
  },
  oxfmt: {
    bar: 14,
    rounds: 9,
    prepare: (folder) => ({
      subject: generatedTrack(folder, upstreamExercises(), 'oxfmt'),
      baseline: nodeAlone(folder),
    }),
  },
  verify: {
    bar: 1.3,
    rounds: 1,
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
    bar: 0.5,
    rounds: 1,
    async prepare(folder) {
      const trackDir = path.join(folder, 'track')
      writeJavaTrack(trackDir, 6)
      execute(command('generate --all', trackDir, /written/))
      const { subject, slugs } = await verifyAll(trackDir, false, 'Java')
      return { subject, baseline: javaAlone(trackDir, slugs, path.join(folder, 'alone')) }
    },
  },
  exercises: {
    bar: 11,
    rounds: 1,
    prepare: (folder) =>
      tenfold(folder, (times) => withCopies(upstreamExercises(), times), 'exercise'),
  },
  cases: {
    bar: 11,
    rounds: 3,
    prepare(folder) {
      const longest = upstreamExercises().reduce((a, b) => (b.data.length > a.data.length ? b : a))
      // From ten copies to a hundred: with fewer, start-up would hide how the time grows.
      return tenfold(folder, (times) => [withRepeatedCases(longest, 10 * times)], 'case')
    },
  },
  limits: {
    bar: Infinity,
    limit: 1000,
    rounds: 5,
    prepare(folder) {
      const [large, deep] = upstreamExercises() as [ExerciseSpec, ExerciseSpec]
      const past = [
        { ...large, data: large.data.padEnd(MAX_FILE_BYTES + 1) },
        { ...deep, data: '['.repeat(MAX_FILE_BYTES) },
      ]
      writeTrack(folder, past, '')
      const run = command('generate --all --check', folder, /2 failed/)
      return {
        subject: {
          ...run,
          label: `${run.label}, refusing a file too large and one too deep`,
          exitCode: 2,
        },
        baseline: nodeAlone(folder),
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
): Comparison {
  const [baseline, subject] = [1, 10].map((times) => {
    const exercises = exercisesFor(times)
    const run = generatedTrack(path.join(folder, String(times)), exercises, 'prettier')
    const size = unit === 'case' ? exercises[0]!.cases.length : exercises.length
    const amount = `${count(size, unit)}${unit === 'case' ? ' in one file' : ''}`
    return { ...run, label: times === 1 ? amount : `\`generate --all --check\`, ${amount}` }
  }) as [Run, Run]
  return { subject, baseline }
}

/** Writes a track and its suites. Returns the run that checks them. */
function generatedTrack(root: string, exercises: ExerciseSpec[], formatter: string): Run {
  writeTrack(root, exercises, `formatter = "${formatter}"`)
  execute(command('generate --all', root, /written|^Wrote/))
  const { length } = exercises
  const prints = length === 1 ? /is up to date/ : new RegExp(`: ${length} up to date`)
  const run = command('generate --all --check', root, prints)
  return { ...run, label: `${run.label}, ${count(length, 'exercise')}, ${formatter}` }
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
