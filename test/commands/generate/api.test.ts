import { expect, onTestFinished, test, vi } from 'vitest'
import {
  exitCodeOf,
  generate,
  TrackgenError,
  watch,
  type GenerateResult,
} from '../../../src/index.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeTrack } from '../../helpers/track.ts'

test('generate returns results and problems, and prints nothing', async () => {
  const track = makeTrack({ broken: { testsToml: '[' }, twice: {} })
  const spies = [
    vi.spyOn(process.stdout, 'write'),
    vi.spyOn(process.stderr, 'write'),
    vi.spyOn(console, 'log'),
  ]
  onTestFinished(() => void vi.restoreAllMocks())
  const file = track.path(suitePath('twice'))

  const checked = await generate({ trackDir: track.root, exercises: ['tw*'], check: true })
  expect(checked.exercises).toEqual([
    { slug: 'twice', status: 'stale', file, tests: 2, diff: expect.stringContaining('+import') },
  ])
  expect(exitCodeOf(checked.problems)).toBe(1)

  const written = await generate({ trackDir: track.root, all: true })
  expect(written).toMatchObject({
    root: track.root,
    exercises: [
      { slug: 'broken', status: 'failed' },
      { slug: 'twice', status: 'written', file },
    ],
    problems: [
      {
        exercise: 'broken',
        file: track.path('exercises/practice/broken/.meta/tests.toml'),
        line: 1,
      },
    ],
  })
  expect(exitCodeOf(written.problems)).toBe(2)
  for (const spy of spies) expect(spy).not.toHaveBeenCalled()
  expect(process.exitCode).toBeUndefined()
})

test('an error that stops every exercise is thrown, with its location', async () => {
  const track = makeTrack({ twice: {} }, 'target = 1')
  const error = await generate({ trackDir: track.root, all: true }).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(TrackgenError)
  expect(error.problem).toMatchObject({ file: track.path('trackgen.toml'), line: 1 })
})

test('watch gives the first result before it resolves, then one for each change', async () => {
  const track = makeTrack({ twice: {} })
  const results: GenerateResult[] = []
  const watcher = await watch({ trackDir: track.root, all: true }, (result) => results.push(result))
  onTestFinished(() => watcher.close())
  expect(results).toMatchObject([{ exercises: [{ status: 'written' }] }])
  track.write({ 'generators/twice.ts': 'export default 1' })
  await vi.waitFor(() => expect(results.at(-1)!.exercises[0].status).toBe('failed'), 60_000)
})
