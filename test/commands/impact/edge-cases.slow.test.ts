import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder, type Files } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { RIGHT, scriptTrack } from '../../helpers/script-track.ts'
import { exerciseFiles, makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { commitAll } from '../../track/upstream/support.ts'

async function impactOn(track: Folder, solution: Files) {
  const people = new Folder(solution)
  const { solutions, exitCode } = await runJson(track, ['trackgen', 'impact', people.root])
  return { ...solutions[0], exitCode }
}

describe.skipIf(lacksCommand('ruby'))('impact', () => {
  const at = (name: string) => `exercises/practice/twice/${name}`
  const SUITE = at('twice_test.rb')
  const SETTINGS = 'target = "ruby"'
  const cases = [makeCase(1), makeCase(7)]
  /** It gives text for the number 7, which only a lax test accepts. */
  const SLOPPY = {
    'twice/twice.rb': "module Twice\n  def self.double(n) = n == 7 ? '14' : n * 2\nend\n",
  }
  const FIRST = 'def test_case_1\n  assert_equal 2, Twice.double(1)\nend\n'
  const suite = (body: string) =>
    `require 'minitest/autorun'\nrequire_relative 'twice'\n\nclass TwiceTest < Minitest::Test\n${FIRST}${body}\nend\n`
  const lax = (n: string, expected = `2 * ${n}`) =>
    `assert_equal ${expected}, Twice.double(${n}).to_i`

  /** A track whose hand-written suite has been replaced by a generated one. */
  async function replaced(old: Files, testsToml?: string) {
    const files = { 'twice.rb': '\n', ...old }
    const track = makeTrack({ twice: { cases, generator: null, files, testsToml } }, SETTINGS)
    commitAll(track)
    track.remove(SUITE).write(exerciseFiles('twice', { cases }))
    expect((await run(track, 'generate --all')).exitCode).toBe(0)
    return track
  }

  it.for<[string, string, Files?]>([
    ['a loop that makes tests', `[7].each { |n| define_method("test_#{n}") { ${lax('n')} } }`],
    ['a loop in a test', `def test_many\n  (2..9).each { |n| ${lax('n')} }\nend`],
    ['a table', `ROWS = { 7 => 14 }\ndef test_rows\n  ROWS.map { |n, m| ${lax('n', 'm')} }\nend`],
    ['a test of several numbers', `def test_many\n  ${lax('3')}\n  ${lax('7')}\nend`],
    ['a computed input', `def test_sum\n  ${lax('3 + 4', '14')}\nend`],
    [
      'a helper in another file',
      "require_relative 'rows'\ndef test_rows\n  check_rows\nend",
      { 'rows.rb': `def check_rows = 9.times { |n| ${lax('n')} }` },
    ],
  ])(
    'calls a solution broken if the old suite covered the case with %s',
    async ([, body, more]) => {
      const old = { 'twice_test.rb': suite(body), ...more }
      for (const testsToml of [undefined, `[${uuid(1)}]\n`])
        expect(await impactOn(await replaced(old, testsToml), SLOPPY)).toMatchObject({
          status: 'broken',
          failures: [{ isGained: false }],
          exitCode: 1,
        })
    },
  )

  it('calls it broken if the loop stays beside the stricter test', async () => {
    const loop = `class MoreTest < Minitest::Test\n  def test_many\n    (2..9).each { |n| ${lax('n')} }\n  end\nend\n`
    const track = await replaced({ 'twice_test.rb': suite('') + loop })
    track.edit(SUITE, (text) => text + loop)
    expect(await impactOn(track, SLOPPY)).toMatchObject({ status: 'broken' })
  })

  it('calls it broken if an assertion moves to a new test and becomes stricter', async () => {
    const files = { 'twice.rb': '\n', 'twice_test.rb': suite(`def test_a\n  ${lax('7')}\nend`) }
    const track = makeTrack({ twice: { generator: null, files } }, SETTINGS)
    commitAll(track)
    const moved = `def test_a\n  ${lax('3')}\nend\ndef test_b\n  assert_equal 14, Twice.double(7)\nend`
    track.write({ [SUITE]: suite(moved) })
    expect(await impactOn(track, SLOPPY)).toMatchObject({ status: 'broken' })
  })

  it('calls it broken if a new case reimplements one that it passed', async () => {
    const old = makeCase(7, { expected: '14' })
    const track = makeTrack(
      { twice: { cases: [old, makeCase(1)], files: { 'twice.rb': '\n' } } },
      SETTINGS,
    )
    await run(track, 'generate --all')
    commitAll(track)
    const newer = makeCase(7, { uuid: uuid(8), description: 'a number', reimplements: uuid(7) })
    const testsToml = `[${uuid(7)}]\ninclude = false\n[${uuid(8)}]\n[${uuid(1)}]\n`
    track.write(exerciseFiles('twice', { cases: [old, newer, makeCase(1)], testsToml }))
    await run(track, 'generate --all')
    expect(await impactOn(track, SLOPPY)).toMatchObject({ status: 'broken' })
  })

  it('still excuses a case that a plain hand-written suite did not test', async () => {
    const extra =
      'class MoreTest < Minitest::Test\n  def test_for_three\n    assert Twice.double(3) > 5\n  end\nend\n'
    const track = await replaced({ 'twice_test.rb': suite('') + extra })
    track.edit(SUITE, (text) => text + extra)
    expect(await impactOn(track, SLOPPY)).toMatchObject({ status: 'fails-gained', exitCode: 0 })
  })

  it("does not complete a solution with the track's stub", async () => {
    const files = {
      'twice.rb': 'module Twice\n  def self.double(n) = n * 2\nend\n',
      'extra.rb': '\n',
      '.meta/config.json': { files: { solution: ['twice.rb', 'extra.rb'] } },
    }
    const track = makeTrack({ twice: { files } }, SETTINGS)
    await run(track, 'generate --all')
    commitAll(track)
    await run(track.write(exerciseFiles('twice', { cases })), 'generate --all')
    expect(await impactOn(track, { 'twice/extra.rb': '\n', 'twice/mine.rb': '\n' })).toMatchObject({
      status: 'undecided',
      reason: 'The solution is missing twice.rb, and fails the old suite.',
    })
    expect(await impactOn(track, SLOPPY)).toMatchObject({ status: 'fails-gained' })
  })
})

it.for([
  ['script = ["bin/check", "{slug}"]', 'cd "exercises/practice/$1"'],
  ['', ''],
])('never runs the example in place of a solution, with %j', async ([verify, enter]) => {
  const files = {
    '.meta/example.sh': '. ./work.sh\n',
    '.meta/work.sh': RIGHT,
    '.meta/config.json': { files: { example: ['.meta/example.sh', '.meta/work.sh'] } },
  }
  const script = `${enter}\ncp .meta/example.sh solution.sh; cp .meta/work.sh .; sh test.sh`
  const track = await scriptTrack(script, { one: { files } }, verify)
  if (verify === '') track.edit('trackgen.toml', (text) => `runner = ["bin/check"]\n${text}`)
  commitAll(track)
  track.edit('exercises/practice/one/test.sh', (text) => `${text}# More.\n`)
  const wrong = { 'one/solution.sh': '. ./work.sh\n', 'one/work.sh': 'double() { echo 0; }\n' }
  expect(await impactOn(track, wrong)).toMatchObject({ status: 'fails' })
  expect(await impactOn(track, { 'one/solution.sh': RIGHT })).toMatchObject({ status: 'passes' })
})
