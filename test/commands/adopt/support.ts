import { stringify } from '../../../src/support/values.ts'
import { readExercise, type ExerciseInfo } from '../../../src/commands/adopt/read/exercise.ts'
import type { AdoptChoices } from '../../../src/commands/adopt/outcome.ts'
import { formatProposals } from '../../../src/commands/adopt/check/format.ts'
import { proposeGenerator } from '../../../src/commands/adopt/generator/choose.ts'
import { loadCandidate } from '../../../src/commands/adopt/generator/evaluate.ts'
import { openWorkspace } from '../../../src/commands/workspace.ts'
import { withoutMarkers } from '../../../src/engine/markers.ts'
import { loadTypeReader } from '../../../src/engine/types/read-solution.ts'
import { planSuites } from '../../../src/engine/plan/plan.ts'
import { exerciseOf } from '../../../src/track/exercise.ts'
import { openTrack } from '../../../src/track/track.ts'
import { makeTrack, uuid, type ExerciseSpec } from '../../helpers/track.ts'

/** A hand-written exercise. A case is `[input, expected, property, more fields]`, and is called "case n". */
export interface HandWritten {
  slug: string
  cases: [object, unknown, string?, object?][]
  example?: string
  suite: string
  stub?: string
}

const LAYOUTS = {
  'jest-javascript': (slug: string) => [`${slug}.js`, `${slug}.spec.js`, '.meta/proof.ci.js'],
  python: (slug: string) => [`${slug}.py`, `${slug}_test.py`, '.meta/example.py'],
  ruby: (slug: string) => [`${slug}.rb`, `${slug}_test.rb`, '.meta/example.rb'],
  java: () => [
    'src/main/java/Sample.java',
    'src/test/java/SampleTest.java',
    '.meta/src/reference/java/Sample.java',
  ],
  php: () => ['Sample.php', 'SampleTest.php', '.meta/example.php'],
  rust: (slug: string) => ['src/lib.rs', `tests/${slug}.rs`, '.meta/example.rs'],
  lua: (slug: string) => [`${slug}.lua`, `${slug}_spec.lua`, '.meta/example.lua'],
}
export type AnyTarget = keyof typeof LAYOUTS
export type TargetName = Exclude<AnyTarget, 'java' | 'php' | 'rust'>

export const suiteOf = (slug: string, target: AnyTarget = 'jest-javascript') =>
  `exercises/practice/${slug}/${LAYOUTS[target](slug)[1]}`

export function handWrittenTrack(rows: readonly HandWritten[], target: AnyTarget, settings = '') {
  const specOf = ({
    slug,
    cases,
    example = '\n',
    suite,
    stub = '\n',
  }: HandWritten): ExerciseSpec => {
    const [solution, test, proof] = LAYOUTS[target](slug)
    return {
      generator: null,
      cases: stringify({
        exercise: slug,
        cases: cases.map(([input, expected, property = 'work', more], index) => ({
          uuid: uuid(index + 1),
          description: `case ${index + 1}`,
          property,
          input,
          expected,
          ...more,
        })),
      }),
      files: { [solution]: stub, [test]: suite, [proof]: example },
    }
  }
  const exercises = Object.fromEntries(rows.map((row) => [row.slug, specOf(row)]))
  return makeTrack(exercises, `target = "${target}"\n${settings}`)
}

/** A Jest suite with one test for each body, titled "old n". */
export function jest(slug: string, imports: string, ...bodies: string[]) {
  const tests = bodies.map(
    (body, index) => `  ${index ? 'x' : ''}test('old ${index + 1}', () => { ${body} })\n`,
  )
  return `import { describe, expect, test, xtest } from '@jest/globals'\nimport ${imports} from './${slug}'\n\ndescribe('Old', () => {\n${tests.join('')}})\n`
}

const SUITES = {
  'jest-javascript': (bodies: string[]) => jest('sample', '{ work }', ...bodies),
  python: (bodies: string[]) =>
    `import unittest\nfrom sample import work\n\n\nclass OldTest(unittest.TestCase):\n${blocks(bodies, (n, body) => `    def test_old_${n}(self):\n${body}\n`, '        ')}`,
  ruby: (bodies: string[]) =>
    `require 'minitest/autorun'\n\nclass OldTest < Minitest::Test\n${blocks(bodies, (n, body) => `  def test_old_${n}\n${body}\n  end\n`, '    ')}end\n`,
  lua: (bodies: string[]) =>
    `local work = require('sample')\n\ndescribe('old', function()\n${blocks(bodies, (n, body) => `  it('old ${n}', function()\n${body}\n  end)\n`, '    ')}end)\n`,
}

function blocks(bodies: string[], write: (n: number, body: string) => string, margin: string) {
  return bodies.map((body, index) => write(index + 1, body.replace(/^/gm, margin))).join('\n')
}

/** A suite in the target's usual frame, with one test for each body. */
export const suiteIn = (target: TargetName, ...bodies: string[]) => SUITES[target](bodies)

/** Adopts a suite in memory, without a formatter and without running it. */
export async function learn(
  target: AnyTarget,
  cases: HandWritten['cases'],
  suite: string,
  slug = 'sample',
  ownCases?: object[],
  choices: AdoptChoices = {},
) {
  const folder = handWrittenTrack(
    [{ slug, cases, suite }],
    target,
    'formatter = "none"\nstyle = 2\n',
  )
  if (ownCases)
    folder.write({
      [`exercises/practice/${slug}/.meta/additional_tests.json`]: { cases: ownCases },
    })
  const workspace = openWorkspace(openTrack({ trackDir: folder.root }))
  await loadTypeReader(workspace.target)
  const info = (await readExercise(
    workspace,
    exerciseOf(workspace.track, slug),
    undefined!,
  )) as ExerciseInfo
  const found = await proposeGenerator(
    workspace,
    await workspace.target.suiteFacts!(),
    info,
    choices,
  )
  if ('status' in found) return found
  let refusal
  const [proposal] = await formatProposals(workspace, [found], (_, reason) => (refusal = reason))
  if (!proposal) return refusal
  const module = loadCandidate({ workspace, info }, proposal.candidate)
  const [{ problems }] = await planSuites(workspace, [
    { ...info, module, regions: proposal.regions },
  ])
  /** The suite with one more case, or the error that refuses it. */
  const generateWith = async ([input, expected, property = 'work']: HandWritten['cases'][0]) => {
    const later = { description: 'later', property, input, expected }
    folder.write({
      [`exercises/practice/${slug}/.meta/additional_tests.json`]: stringify({ cases: [later] }),
    })
    const [plan] = await planSuites(workspace, [{ ...info, module, regions: proposal.regions }])
    return plan.change?.after ?? plan.problems[0].message
  }
  return {
    ...proposal,
    generateWith,
    status: 'fits',
    problems,
    module: proposal.candidate.source,
    layout: proposal.candidate.layout,
    suite: proposal.change.after,
    bare: withoutMarkers(proposal.change.after, workspace.target.comment),
    gained: proposal.added.map(({ description }) => description),
  }
}
