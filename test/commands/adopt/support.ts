import type { AdoptOutcome } from '../../../src/commands/adopt/outcome.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { once } from '../../helpers/shared-run.ts'
import { makeTrack, uuid, type ExerciseSpec } from '../../helpers/track.ts'

/** A hand-written exercise. A case is `[input, expected, property]`, and is called "case n". */
export interface HandWritten {
  slug: string
  cases: [object, unknown, string?][]
  example: string
  suite: string
  stub?: string
}

const LAYOUTS = {
  'jest-javascript': (slug: string) => [`${slug}.js`, `${slug}.spec.js`, '.meta/proof.ci.js'],
  python: (slug: string) => [`${slug}.py`, `${slug}_test.py`, '.meta/example.py'],
  ruby: (slug: string) => [`${slug}.rb`, `${slug}_test.rb`, '.meta/example.rb'],
  lua: (slug: string) => [`${slug}.lua`, `${slug}_spec.lua`, '.meta/example.lua'],
}
export type TargetName = keyof typeof LAYOUTS

export const suiteOf = (slug: string, target: TargetName = 'jest-javascript') =>
  `exercises/practice/${slug}/${LAYOUTS[target](slug)[1]}`

export function handWrittenTrack(rows: readonly HandWritten[], target: TargetName) {
  const specOf = ({ slug, cases, example, suite, stub = '\n' }: HandWritten): ExerciseSpec => {
    const [solution, test, proof] = LAYOUTS[target](slug)
    return {
      generator: null,
      cases: cases.map(([input, expected, property = 'work'], index) => ({
        uuid: uuid(index + 1),
        description: `case ${index + 1}`,
        property,
        input,
        expected,
      })),
      files: { [solution]: stub, [test]: suite, [proof]: example },
    }
  }
  const exercises = Object.fromEntries(rows.map((row) => [row.slug, specOf(row)]))
  return makeTrack(exercises, `target = "${target}"\n`)
}

/** A Jest suite with one test for each body, titled "old n". */
export function jest(slug: string, imports: string, ...bodies: string[]) {
  const tests = bodies.map((body, index) => `  xtest('old ${index + 1}', () => { ${body} })\n`)
  return `import { describe, expect, xtest } from '@jest/globals'\nimport ${imports} from './${slug}'\n\ndescribe('Old', () => {\n${tests.join('')}})\n`
}

export interface Adopted extends AdoptOutcome {
  /** The written module's object on one line; empty if none was written. */
  module: string
  suite: string
  isUntouched: boolean
  /** Whether `generate --check` and `verify` pass afterwards. */
  isSound: boolean
}

/** One run of `adopt --all -u` for a whole table. The result looks a slug's outcome up. */
export function adoptRows(rows: readonly HandWritten[], target: TargetName, options = '') {
  const outcomes = once(async () => {
    const track = handWrittenTrack(rows, target)
    const before = track.snapshot()
    const { exercises } = await runJson(track, `trackgen adopt --all -u ${options}`.trim())
    const after = track.snapshot()
    const adopted = exercises.filter(({ status }) => status === 'adopted').map(({ slug }) => slug)
    const check = await run(track, 'generate --all --check')
    const verified = await runJson(track, ['trackgen', 'verify', '--timeout=15', ...adopted])
    return exercises.map((outcome): Adopted => {
      const { slug } = outcome
      const module = `generators/${slug}.ts`
      return {
        ...outcome,
        module: track.has(module) ? oneLine(track.read(module)) : '',
        suite: track.read(suiteOf(slug, target)),
        isUntouched: Object.keys(after)
          .filter((name) => name.includes(`/${slug}/`) || name.includes(`/${slug}.`))
          .every((name) => before[name] === after[name]),
        isSound:
          check.exitCode === 0 &&
          verified.exercises.some((item) => item.slug === slug && item.status === 'passed') &&
          !verified.problems.some(
            ({ exercise, severity }) => exercise === slug && severity === 'error',
          ),
      }
    })
  })
  return async (slug: string): Promise<Adopted> =>
    (await outcomes()).find((outcome) => outcome.slug === slug)
}

function oneLine(module: string) {
  return /export default ([^]*) satisfies/
    .exec(module)![1]
    .replace(/\[\n\s*/g, '[')
    .replace(/,\n\s*\]/g, ']')
    .replace(/,?\n\s*\}/g, ' }')
    .replace(/\n\s*/g, ' ')
}
