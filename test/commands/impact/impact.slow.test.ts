import { describe, expect, it } from 'vitest'
import type { ImpactResult } from '../../../src/index.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { exerciseFiles, makeCase, makeTrack } from '../../helpers/track.ts'
import { commitAll } from '../../track/upstream/support.ts'

const statuses = ({ solutions }: ImpactResult, folder: Folder) =>
  Object.fromEntries(
    solutions.map(({ file, status }) => [file.slice(folder.root.length + 1), status]),
  )

describe.skipIf(lacksCommand('ruby'))('impact', () => {
  const SUITE = 'exercises/practice/twice/twice_test.rb'
  const solution = (body: string, head = '') =>
    `${head}\nmodule Twice\n  def self.double(n) = ${body}\nend\n`
  const files = { 'twice.rb': '\n' }

  async function committed() {
    const track = makeTrack(
      { twice: { files }, still: { files: { 'still.rb': '\n' } } },
      'target = "ruby"',
    )
    await run(track, 'generate --all')
    commitAll(track)
    return track
  }
  const impact = (
    track: Folder,
    people: Folder,
    ...options: string[]
  ): Promise<ImpactResult & { exitCode: number }> =>
    runJson(track, ['trackgen', 'impact', people.root, ...options])
  const addTest = (track: Folder, body: string) =>
    track.edit(
      SUITE,
      (text) =>
        `${text}\nclass MoreTest < Minitest::Test\n  def test_more\n    ${body}\n  end\nend\n`,
    )

  it('tells a broken solution from one that fails a new test, even when every title changes', async () => {
    const track = await committed()
    const cases = [makeCase(1, { input: { number: 1.5 }, expected: 3 }), makeCase(2), makeCase(3)]
    const reworded = cases.map((item) => ({ ...item, description: `new ${item.description}` }))
    await run(track.write(exerciseFiles('twice', { cases: reworded })), 'generate --all')
    const people = new Folder({
      'ann/ruby/twice/twice.rb': solution('Helper.twice(n)', "require_relative 'lib/helper'"),
      'ann/ruby/twice/lib/helper.rb': 'module Helper\n  def self.twice(n) = n * 2\nend\n',
      'ann/ruby/twice/twice_test.rb': 'raise "the download\'s own suite ran"',
      'ann/ruby/still/still.rb': 'raise "an unchanged suite ran"',
      'ann/python/twice/twice.py': '',
      'bo/solutions/ruby/twice/1/twice.rb': solution('0'),
      'bo/solutions/ruby/twice/2/twice.rb': solution('[n * 2, 4].min'),
      'bo/solutions/ruby/twice/3/twice.rb': solution('[n.to_i * 2, 4].min'),
      'bo/solutions/ruby/twice/4/twice.rb': solution('n == 1 ? 0 : n * 2'),
    })
    const before = { ...track.snapshot(), ...people.snapshot() }

    const result = await impact(track, people)
    expect(statuses(result, people)).toEqual({
      'ann/ruby/still': 'not-run',
      'ann/ruby/twice': 'passes',
      'bo/solutions/ruby/twice/1': 'fails',
      'bo/solutions/ruby/twice/2': 'fails-gained',
      'bo/solutions/ruby/twice/3': 'broken',
      'bo/solutions/ruby/twice/4': 'now-passes',
    })
    expect(result.solutions.find(({ status }) => status === 'broken').failures).toMatchObject([
      { name: expect.stringContaining('new_case_1'), isGained: false },
      { name: expect.stringContaining('new_case_3'), isGained: true },
    ])
    expect(result.exitCode).toBe(1)
    expect(result.problems.map(({ message }) => message)).toEqual([
      'The suite is less strict: it passes 1 solution that the old suite failed.',
      'The new tests fail 2 solutions that passed before.',
      'The change breaks 1 solution that passed before.',
    ])
    expect(result.problems[2].detail).toMatch(/new_case_1.*\n {2}bo\/solutions\/ruby\/twice\/3$/)
    expect({ ...track.snapshot(), ...people.snapshot() }).toEqual(before)
  })

  it('counts an added hand-written test as new, and compares with --since', async () => {
    const track = await committed()
    commitAll(addTest(track, 'assert_equal 6, Twice.double(3)'))
    const people = new Folder({ 'twice/twice.rb': solution('[n * 2, 4].min') })
    expect(await impact(track, people)).toMatchObject({
      solutions: [{ status: 'not-run' }],
      problems: [{ message: 'No suite has changed, so no solution was run.' }],
    })
    const { exitCode, stdout } = await run(track, [
      'trackgen',
      'impact',
      people.path('twice'),
      '--since',
      'HEAD~',
    ])
    expect(exitCode).toBe(0)
    expect(stdout).toMatch(
      /1 +1 +passed before, and now fail only new tests\n +0 +0 +passed before, and are now broken$/,
    )
  })

  it('takes neither one late run nor one unlucky run for a break', async () => {
    const track = addTest(await committed(), 'assert_equal 6, Twice.double(3)')
    const notes = new Folder()
    const once = (name: string, action: string) =>
      solution(
        `n == 3 && !File.exist?(SEEN) && File.write(SEEN, '') ? ${action} : n * 2`,
        `SEEN = ${JSON.stringify(notes.path(name))}`,
      )
    const people = new Folder({
      'late/twice/twice.rb': once('late', 'sleep(600)'),
      'unlucky/twice/twice.rb': once('unlucky', '0'),
    })
    const result = await impact(track, people, '--timeout', '5')
    expect(statuses(result, people)).toEqual({
      'late/twice': 'passes',
      'unlucky/twice': 'undecided',
    })
    expect([notes.has('late'), result.exitCode]).toEqual([true, 0])
  })

  it('runs the old suite with its old name and helpers, and names what no solution tries', async () => {
    const track = await committed()
    const at = (name: string) => `exercises/practice/twice/${name}`
    track.write({ [at('limit.rb')]: 'LIMIT = 2\n' })
    commitAll(
      addTest(track, "require_relative 'limit'\n    assert_equal 2 * LIMIT, Twice.double(LIMIT)"),
    )
    track
      .write({
        [at('limit.rb')]: 'LIMIT = 3\n',
        [at('renamed_test.rb')]: track.read(SUITE),
        [at('.meta/config.json')]: { files: { test: ['renamed_test.rb'] } },
      })
      .remove(SUITE)
      .edit('exercises/practice/still/still_test.rb', (text) => `${text}# More.\n`)
    const people = new Folder({
      'twice/twice.rb': solution('[n * 2, 4].min'),
      'twice/limit.rb': 'LIMIT = 1',
    })
    const result = await impact(track, people)
    expect(statuses(result, people)).toEqual({ twice: 'broken' })
    expect(result.uncovered).toEqual(['still'])
  })

  it('refuses what would otherwise look like "nothing is broken"', async () => {
    const track = await committed()
    const people = new Folder({ 'twice/twice.py': '' })
    for (const [words, message] of [
      [[people.root], 'This folder has no solution to run.'],
      [[people.path('absent')], 'There is no such folder.'],
      [[people.root, '--since', 'nowhere'], 'Git cannot find the commit "nowhere".'],
      [[people.root, '-e', 'twise'], 'Did you mean "twice"?'],
    ] as const) {
      const { exitCode, stderr } = await run(track, ['trackgen', 'impact', ...words])
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)])
    }
  })
})
