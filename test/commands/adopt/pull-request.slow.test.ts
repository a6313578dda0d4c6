import { describe, expect, it } from 'vitest'
import type { AdoptOutcome } from '../../../src/commands/adopt/outcome.ts'
import { adoptionReport } from '../../../src/commands/adopt/report/markdown.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { commitAll } from '../../track/upstream/support.ts'

const TAG = '[no important files changed]'

describe('the report', () => {
  const same: AdoptOutcome = { slug: 'same', status: 'adopted', tests: 3, gained: 0, kept: ['a'] }

  it('allows the tag when every suite has the same tests', () => {
    const misfit = { slug: 'odd', status: 'no-fit', reason: 'Why.', advice: 'How.' } as const
    const text = adoptionReport([
      { ...same, untested: ['b'] },
      misfit,
      { slug: 'earlier', status: 'generated' },
    ])
    expect(text).toContain(TAG)
    expect(text).toContain('- same: the same tests (3 generated, 1 hand-written)')
    expect(text).toContain('- odd: `Why.`\n  - to try: `How.`')
    expect(text).toContain('still have no test\n\n- same: `b`')
    expect(text).not.toContain('earlier')
  })

  const gained = {
    description: '@all `x`\n# y',
    data: { property: 'double', input: '{"n": 2}', expected: '4' },
    code: 'expect(double(2)).toBe(4)',
  }

  it.each([
    [{ gained: 1, newTests: [gained] }, '    expect(double(2)).toBe(4)'],
    [{ gained: 1, newTests: [gained] }, '  - new: `` @all `x` # y ``'],
    [{ notes: ['It is stricter.'] }, '  - differs: `It is stricter.`'],
  ])('never contains the tag after a change: %j', (change, line) => {
    const text = adoptionReport([same, { ...same, slug: 'changed', ...change }])
    expect(text).not.toContain(TAG)
    expect(text).toContain('The tests of 1 exercise change')
    expect(text.split('\n')).toContain(line)
  })
})

it.skipIf(lacksCommand('ruby'))('removes the old templates of adopted exercises only', async () => {
  const exercise = (slug: string, factor: number) => ({
    generator: null,
    cases: [1, 2, 3].map((n) => makeCase(n)),
    files: {
      [`${slug}.rb`]: '\n',
      [`${slug}_test.rb`]: `require 'minitest/autorun'\nrequire_relative '${slug}'\n\nclass OldTest < Minitest::Test\n${[1, 2].map((n) => `  def test_case_${n}\n    assert_equal ${2 * n}, Twice.double(${n})\n  end\n`).join('\n')}end\n`,
      '.meta/example.rb': `module Twice\n  def self.double(n) = n * ${factor}\nend\n`,
      '.meta/test_template.erb': 'old',
    },
  })
  const track = makeTrack(
    { twice: exercise('twice', 2), odd: exercise('odd', 7) },
    'target = "ruby"',
  )
  const template = (slug: string) => `exercises/practice/${slug}/.meta/test_template.erb`

  const before = track.snapshot()
  const dry = await run(track, 'trackgen adopt --all')
  expect(dry.stdout).toContain(`With -u, this removes 1 old template:\n  ${template('twice')}\n`)
  expect(track.snapshot()).toEqual(before)

  commitAll(track)
  await run(track, 'trackgen adopt --all -u --report out/body.md')
  expect([track.has(template('twice')), track.has(template('odd'))]).toEqual([false, true])
  expect(track.read('out/body.md')).toContain('This removes 1 old template: `test_template.erb`.')
  expect(track.read('out/body.md')).toContain('**twice** (3 generated, 1 of them new)')

  await run(track, 'trackgen adopt odd --report out/later.md')
  expect(track.read('out/later.md')).toContain('This removes 1 old template')

  track.write({ [template('twice')]: 'left by a run that was cut short' })
  const { exercises } = await runJson(track, 'trackgen adopt twice -u')
  expect(exercises).toMatchObject([{ status: 'generated', retired: [{ file: template('twice') }] }])
  expect(track.has(template('twice'))).toBe(false)
})
