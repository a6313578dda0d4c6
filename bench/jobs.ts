import path from 'node:path'
import { packagePath } from '../src/support/package.ts'
import { count } from '../src/support/words.ts'
import { exitCodeOf, verify } from '../src/index.ts'
import { nodeAlone, prettierAlone, vitestAlone } from './baselines.ts'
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
  rounds: number
  /** Builds what the job needs in `folder`. `track` is the one that the user named, if any. */
  prepare(folder: string, track?: string): Comparison | Promise<Comparison>
}

export const MEMORY_BAR_BYTES = 500e6

export const JOBS: Record<string, Job> = {
  one: {
    bar: 4,
    rounds: 31,
    prepare(folder) {
      generatedTrack(folder, upstreamExercises(), 'prettier')
      return {
        subject: command('generate-spec two-fer', folder, /is up to date/),
        baseline: nodeAlone(folder),
      }
    },
  },
  prettier: {
    bar: 1.25,
    rounds: 7,
    prepare(folder) {
      const subject = generatedTrack(path.join(folder, 'track'), upstreamExercises(), 'prettier')
      return { subject, baseline: prettierAlone(subject.cwd, path.join(folder, 'alone')) }
    },
  },
  oxfmt: {
    bar: 8,
    rounds: 21,
    prepare: (folder) => ({
      subject: generatedTrack(folder, upstreamExercises(), 'oxfmt'),
      baseline: nodeAlone(folder),
    }),
  },
  verify: {
    bar: 1.3,
    rounds: 2,
    async prepare(folder, given) {
      const trackDir = given ?? path.join(folder, 'track')
      if (given === undefined) writeSolvedTrack(trackDir, 100)
      // The baseline must run the exercises that verify chooses, and a real track may fail some.
      const { exercises, problems } = await verify({ trackDir, all: true })
      const slugs = exercises.map(({ slug }) => slug)
      const passed = exercises.filter(({ status }) => status === 'passed').length
      const run = command('trackgen verify --all', trackDir, new RegExp(`: ${passed} passed,`))
      return {
        subject: {
          ...run,
          label: `${run.label}, ${count(slugs.length, 'exercise')}`,
          exitCode: given === undefined ? 0 : exitCodeOf(problems),
        },
        baseline: vitestAlone(trackDir, slugs, path.join(folder, 'alone')),
      }
    },
  },
  exercises: {
    bar: 11,
    rounds: 3,
    prepare: (folder) =>
      tenfold(folder, (times) => withCopies(upstreamExercises(), times), 'exercise'),
  },
  cases: {
    bar: 11,
    rounds: 5,
    prepare(folder) {
      const longest = upstreamExercises().reduce((a, b) => (b.data.length > a.data.length ? b : a))
      // From ten copies to a hundred: with fewer, start-up would hide how the time grows.
      return tenfold(folder, (times) => [withRepeatedCases(longest, 10 * times)], 'case')
    },
  },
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
  writeTrack(root, exercises, formatter)
  execute(command('generate --all', root, /^Wrote/))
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
