import { expect, it } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { SUITE } from './support.ts'

const TAG = '[no important files changed]'
const [first, second] = [makeCase(1), makeCase(2)]
const reworded = makeCase(2, { description: 'a better title' })

async function reportOf(upstream, prepare = (track) => track, settings = '') {
  const track = makeTrack({ one: {}, two: {} }, settings)
  await run(track, 'generate --all')
  const { env } = makeUpstream({ one: [first, second], two: [first, second], ...upstream })
  const command = 'trackgen sync -u --tests include --report report.md'
  const { stdout } = await run(prepare(track), command, env)
  expect(stdout.includes(TAG)).toBe(track.read('report.md').includes(TAG))
  return track.read('report.md')
}

it.each(['', 'target = "ruby"\n'])(
  'offers the tag if only a title changes: %j',
  async (settings) => {
    const report = await reportOf({ one: [first, reworded] }, undefined, settings)
    expect(report).toContain(`only the wording of 1 suite. Put \`${TAG}\``)
    expect(report).toContain('regenerated, with the same tests')
  },
)

it.each([
  ['a case is new', { one: [first, reworded, makeCase(3)] }],
  ['a case is edited', { one: [first, { ...reworded, expected: 5 }] }],
  ['another exercise gains a case', { one: [first, reworded], two: [first, second, makeCase(3)] }],
  [
    'the suite was stale',
    { one: [first, reworded] },
    (track) => track.edit(SUITE, (text) => text.replace('toEqual(2)', 'toEqual(3)')),
  ],
])('does not offer the tag if %s', async (_, upstream, prepare = undefined) => {
  const report = await reportOf(upstream, prepare)
  expect(report).toContain('The tests of 1 exercise change')
  expect(report).not.toContain(TAG)
})

it('says nothing of the tag if no suite changes', async () => {
  expect(await reportOf({})).not.toContain('no important files')
})
