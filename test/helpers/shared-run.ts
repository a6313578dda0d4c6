import { run } from './cli.ts'
import type { Problem } from '../../src/support/problem.ts'
import { makeTrack, type ExerciseSpec } from './track.ts'

export const OPENING = '// --- generated below ---\n'
export const CLOSING = '// --- generated above ---\n'

export const suitePath = (slug: string, suffix = '.test.ts') =>
  `exercises/practice/${slug}/${slug}${suffix}`

/** Does the work in the first test that asks. Its folders go with that test, so return data. */
export function once<T>(work: () => Promise<T>) {
  let result: Promise<T> | undefined
  return () => (result ??= work())
}

export interface Generated {
  status: string
  /** The suite's text after the run. */
  suite: string
  /** Whether the run left the suite's bytes as they were. */
  isUntouched: boolean
  problems: Problem[]
}

/**
 * One run of `generate --all` for a whole table, since starting a process is what takes the time.
 * Each row is an exercise, whose slug is `row-<index>`. The result looks a row's outcome up.
 */
export function generateRows<Row extends ExerciseSpec>(rows: readonly Row[], settings = '') {
  const outcome = once(async () => {
    const track = makeTrack(
      Object.fromEntries(rows.map((row, index) => [`row-${index}`, row])),
      settings,
    )
    const before = track.snapshot()
    const { stdout, stderr } = await run(track, 'generate --all --json')
    if (/^\s+at .*:\d+/m.test(stderr)) throw new Error(`There is a stack trace:\n${stderr}`)
    const { exercises, problems } = JSON.parse(stdout)
    if (!exercises) throw new Error(stderr)
    const after = track.snapshot()
    return rows.map((_, index): Generated => {
      const slug = `row-${index}`
      const { status, file = suitePath(slug) } = exercises.find((item) => item.slug === slug)
      const isOwn = (name: string) => name.startsWith(`exercises/practice/${slug}/`)
      return {
        status,
        suite: track.has(file) && status !== 'failed' ? track.read(file) : '',
        isUntouched: Object.keys({ ...before, ...after })
          .filter(isOwn)
          .every((name) => before[name] === after[name]),
        problems: problems.filter(({ exercise }) => exercise === slug),
      }
    })
  })
  return async (row: Row) => (await outcome())[rows.indexOf(row)]
}

/** For a row whose suite exists before the run: its name does not depend on the slug. */
export function withSuite(content: string | Buffer) {
  return { '.meta/config.json': { files: { test: ['suite.test.ts'] } }, 'suite.test.ts': content }
}

/** Code on one line and without trailing commas, so that a test need not follow the formatter. */
export function flat(code: string) {
  return code
    .replace(/([([])\n\s*/g, '$1')
    .replace(/,?\n\s*([)\]])/g, '$1')
    .replace(/,\n\s*}/g, ' }')
    .replace(/\n\s*/g, ' ')
}
