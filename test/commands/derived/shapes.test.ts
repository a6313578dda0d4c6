import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { EXERCISES, shapedTrack, SHAPES, suitePath, withoutMarkers, type Shape } from './tracks.ts'

/** One case is in the middle, and one at the end, where a list's last item differs from the others. */
const LACKING = [3, 5]

test.for(Object.entries<Shape>(SHAPES))('%s', async ([, shape]) => {
  const { track, env } = shapedTrack(shape, LACKING)
  const slugs = Object.keys(EXERCISES)
  const suites = () => slugs.map((slug) => withoutMarkers(track.read(suitePath(shape, slug))))
  const before = suites()

  expect(await runJson(track, 'trackgen init', env)).toMatchObject({ target: 'derived' })
  const { exercises } = await runJson(track, 'trackgen adopt --all -u', env)
  expect(exercises).toMatchObject(slugs.map(() => ({ status: 'adopted', tests: 4, kept: [] })))
  expect(suites()).toEqual(before)

  const synced = await run(track, 'trackgen sync -u --tests verify --verbose', env)
  expect(synced.stderr).toContain('The new tests were not run')
  // The report shows each test with its real name and number.
  expect(synced.stdout).toContain('test: ')
  expect(synced.stdout).not.toMatch(/\{\{\w+\}\}/)
  expect(suites()).toEqual(slugs.map((slug) => shape.suite(EXERCISES[slug], slug)))
  expect(await run(track, 'generate --all --check', env)).toMatchObject({ exitCode: 0, stderr: '' })
})
