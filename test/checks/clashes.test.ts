import { describe, expect, it } from 'vitest'
import { findClashes } from '../../src/checks/clashes.ts'
import { openWorkspace } from '../../src/commands/workspace.ts'
import { draftSuite } from '../../src/engine/plan/draft.ts'
import { loadTypeReader } from '../../src/engine/types/read-solution.ts'
import { exerciseOf } from '../../src/track/exercise.ts'
import { openTrack } from '../../src/track/track.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'

const CASES = [makeCase(1), makeCase(2, { description: 'zero' })]
const NAME = expect.stringMatching(/same name as the hand-written test/)
const CODE = expect.stringMatching(/same code as (?:the|a) hand-written test/)

interface Options {
  /** Makes the hand-written tests, which go below the markers, from the new test's code. */
  own?(code: string): string
  cases?: object[]
  generator?: string
  hasReader?: boolean
}

/** The findings for the last case. */
async function clashesIn(name: string, options: Options) {
  const { own = () => '', cases = CASES, generator, hasReader = true } = options
  const folder = makeTrack({ one: { cases, generator } }, `target = "${name}"\n`)
  const workspace = openWorkspace(openTrack({ trackDir: folder.root }))
  if (!hasReader) workspace.target = { ...workspace.target, suiteFacts: undefined }
  await loadTypeReader(workspace.target)
  const exercise = exerciseOf(workspace.track, 'one')
  const bare = draftSuite(workspace, { exercise }, [])
  const below = `${own(bare.suite.tests.at(-1)!.body.text)}\n${bare.regions.below}`
  const draft = draftSuite(workspace, { exercise, regions: { ...bare.regions, below } }, [])
  const item = draft.selection.included.at(-1)!
  const findings = await findClashes(workspace, draft, [item])
  return findings.get(item)?.map(({ message }) => message) ?? []
}

/** A hand-written test in the scope of the generated ones, from its title's word and its code. */
const OWN_TESTS: Record<string, (word: string, code: string) => string> = {
  python: (word, code) => `    def test_${word}(self):\n        ${code}\n`,
  ruby: (word, code) =>
    `class OneTest < Minitest::Test\n  def test_${word}\n    ${code}\n  end\nend`,
  lua: (word, code) =>
    `describe('one', function()\n  it('${word}', function()\n${code}\nend)\nend)`,
  vitest: (word, code) => `describe('One', () => {\n  it('${word}', () => {\n${code}\n})\n})`,
  rust: (word, code) => `#[test]\nfn ${word}() {\n${code}\n}`,
  java: (word, code) =>
    `@Test\npublic void test${word.replace(/^./, (c) => c.toUpperCase())}() {\n${code}\n}`,
  php: (word, code) => `public function test${word}(): void\n{\n${code}\n}`,
}

describe.for(Object.keys(OWN_TESTS))('%s', (target) => {
  it.for([true, false])('finds a name or code twice (with a reader: %s)', async (hasReader) => {
    const withOwn = (word: string, edit: (code: string) => string) =>
      clashesIn(target, { hasReader, own: (code) => OWN_TESTS[target](word, edit(code)) })
    const otherCode = (code: string) => code.replace('4', '44')
    expect(await withOwn('zero', otherCode)).toEqual([NAME])
    expect(await withOwn('other', (code) => code)).toEqual([CODE])
    expect(await withOwn('other', otherCode)).toEqual([])
  })
})

it('allows one name in two scopes', async () => {
  const own = () => 'class OtherTest(unittest.TestCase):\n    def test_zero(self):\n        pass\n'
  expect(await clashesIn('python', { own })).toEqual([])
})

it('finds a hand-written test of the same case in another scope, and in other code', async () => {
  const withOwn = (code: string) =>
    clashesIn('vitest', { own: () => `describe('More', () => {\n  it('zero', () => ${code})\n})` })
  expect(await withOwn('{ expect(double(2) === 4).toBeTruthy() }')).toEqual([
    'The test has the same title and data as the hand-written test "zero".',
  ])
  expect(await withOwn('{ expect(double(3) === 6).toBeTruthy() }')).toEqual([])
})

it('sees a test under a condition, and one in a file that does not parse', async () => {
  const optional = "class OneTest\n  if ENV['MORE']\n    def test_zero\n    end\n  end\nend"
  expect(await clashesIn('ruby', { own: () => optional })).toEqual([NAME])
  expect(await clashesIn('ruby', { own: () => 'def test_zero\n  ((' })).toEqual([NAME])
})

it.for([true, false])('allows a twin only for the same data (reader: %s)', async (hasReader) => {
  const twin = { ...makeCase(1), uuid: makeCase(2).uuid, description: 'twin' }
  const generator = "{ call: 'double(1)' }"
  const withTwin = (item) => clashesIn('python', { hasReader, generator, cases: [CASES[0], item] })
  expect(await withTwin(twin)).toEqual([])
  expect(await withTwin({ ...twin, input: { number: 5 } })).toEqual([
    expect.stringMatching(/same code as the test of the case "case 1"/),
  ])
})
