import { expect, it } from 'vitest'
import { formFor } from '../../../src/commands/add/form.ts'
import { run } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const operations = [
  { operation: 'push', value: 7 },
  { operation: 'pop', expected: 7 },
  { operation: 'pop', should_succeed: false },
]

const uncomment = (starter: string) =>
  starter.replace(/.*\n {2}unfinished: true,\n/, '').replace(/^ {2}\/\/ /gm, '  ')

it.each([
  ['steps', [{ input: { operations }, expected: {} }]],
  ['steps', [{ input: { script: operations } }]],
  ['function', [{ input: { list: [1], keep: 'fn(x) -> x > 1' } }]],
  ['random', [{}, { scenarios: ['random'] }]],
  ['no-result', [{ expected: {} }]],
  [undefined, [{ expected: {} }, { expected: { a: 1 } }]],
  [undefined, [{ input: { rows: [{ name: 'a -> b' }], operations: ['x'] } }]],
])('finds the form %s in %j', (name, cases) => {
  const whole = cases.map((fields) => ({
    groups: [],
    scenarios: [],
    comments: [],
    ...makeCase(1, fields),
  }))
  expect(formFor(whole)?.name).toBe(name)
})

it.skipIf(lacksCommand('ruby'))(
  'calls an exercise unfinished until its generator is written',
  async () => {
    const track = makeTrack({}, 'target = "ruby"')
    const { env } = makeUpstream({
      pile: [makeCase(1, { property: 'run', input: { operations }, expected: {} })],
    })
    const solve = (text: string) =>
      track.write({ 'exercises/practice/pile/.meta/example.rb': text })

    const added = await run(track, 'add-practice-exercise pile', env)
    expect(added.stdout).toMatch(/generators\/pile\.ts: The exercise is unfinished.*$/)
    const status = await run(track, 'trackgen status', env)
    expect([status.exitCode, status.stdout]).toEqual([
      1,
      expect.stringMatching(/^pile +unfinished/m),
    ])
    const verified = await run(
      solve('module Pile\n  def self.run(_) = {}\nend\n'),
      'trackgen verify pile',
    )
    expect([verified.exitCode, verified.stderr]).toEqual([
      1,
      expect.stringContaining('is unfinished'),
    ])

    // The form that the starter shows works unchanged.
    track.edit('generators/pile.ts', uncomment)
    await run(track, 'generate-spec pile', env)
    expect((await run(track, 'trackgen status', env)).exitCode).toBe(0)
    expect(
      (
        await run(
          solve('class Pile < Array\n  def pop = super || raise(ArgumentError)\nend\n'),
          'trackgen verify pile',
        )
      ).exitCode,
    ).toBe(0)
  },
)

it.each([
  [{ input: { list: [1], keep: '(x) -> x > 1' }, expected: [] }, 'double([1], (x) => x > 1)'],
  [{ input: {}, scenarios: ['random'], expected: 'a roll' }, 'toBeLessThanOrEqual(6)'],
  [{ expected: {} }, 'toBeGreaterThan(0)'],
])('shows a form that works for %j', async (fields, code) => {
  const track = makeTrack({}, 'formatter = "none"')
  const { env } = makeUpstream({ odd: [makeCase(1, fields)] })
  await run(track, 'add-practice-exercise odd', env)
  const { stderr } = await run(track.edit('generators/odd.ts', uncomment), 'generate-spec odd')
  expect(stderr).toBe('')
  expect(track.read('exercises/practice/odd/odd.test.ts')).toContain(code)
})
