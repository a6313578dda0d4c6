import { expect, test, vi } from 'vitest'
import { sync } from '../../../src/commands/sync/sync.ts'
import { planSuites } from '../../../src/engine/plan/plan.ts'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

vi.mock('../../../src/engine/plan/plan.ts', { spy: true })

test('an update plans a suite from the old data only if the suite changes', async () => {
  const track = makeTrack({ commented: {}, reworded: {} })
  await run(track, 'generate --all')
  const { upstream } = makeUpstream({
    commented: [makeCase(1), makeCase(2, { comments: ['A new comment.'] })],
    reworded: [makeCase(1), makeCase(2, { description: 'a better title' })],
  })
  const { exercises } = await sync({
    trackDir: track.root,
    probSpecsDir: upstream.root,
    update: true,
    tests: 'include',
  })
  expect(exercises.map(({ files }) => files.at(-1).scope)).toEqual(['pin', 'suite'])
  const planned = vi.mocked(planSuites).mock.calls.flatMap(([, requests]) => requests)
  expect(planned.map(({ exercise }) => exercise.slug)).toEqual([
    'commented',
    'reworded',
    'reworded',
  ])
})

test('an update warns if an edit of the generator also changes the existing tests', async () => {
  const track = makeTrack({ edited: {}, unedited: {} })
  await run(track, 'generate --all')
  track.write({ 'generators/edited.ts': "export default { call: 'twice(...input)' }" })
  const cases = [1, 2, 3].map((n) => makeCase(n))
  const { upstream } = makeUpstream({ edited: cases, unedited: cases })
  const options = { trackDir: track.root, probSpecsDir: upstream.root }
  const { problems } = await sync({ ...options, update: true, tests: 'include' })
  expect(problems.filter(({ message }) => message.includes('already out of date'))).toMatchObject([
    { exercise: 'edited', severity: 'warning' },
  ])
})
