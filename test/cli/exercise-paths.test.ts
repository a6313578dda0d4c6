import { expect, test } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { makeTrack } from '../helpers/track.ts'

const slugsIn = ({ exercises }) => exercises.map(({ slug }) => slug)
const threeExercises = () => makeTrack({ a: {}, b: {}, c: {} }, 'formatter = "none"')

test('with no slug, a command takes the exercise in the current folder', async () => {
  const track = threeExercises()
  const inside = track.path('exercises/practice/b/.meta')
  for (const command of ['generate-spec', 'trackgen verify', 'trackgen adopt'])
    expect(slugsIn(await runJson(inside, command))).toEqual(['b'])
  expect(slugsIn(await runJson(track, 'generate', { INIT_CWD: inside }))).toEqual(['b'])
  expect(await run(track, 'generate-spec')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('No exercise was specified.'),
  })
})

test('a path selects the exercise that contains it', async () => {
  const track = threeExercises()
  const paths = [
    '.',
    '../../../generators/c.layout.toml',
    '../../../generators/c.ts',
    'exercises/practice/b/removed.ts',
  ]
  const from = track.path('exercises/practice/a')
  expect(slugsIn(await runJson(from, ['generate', ...paths]))).toEqual(['a', 'c', 'b'])
  const fromAfar = ['generate-spec', track.path('canonical-data/b.json')]
  expect(slugsIn(await runJson(new Folder(), fromAfar))).toEqual(['b'])

  expect((await run(from, 'generate-spec b.c')).stderr).toContain('"b.c" is not a slug.')
  expect((await run(track, 'generate-spec config.json')).stderr).toContain('is not in any exercise')
})
