import { expect, it } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { scriptTrack } from '../../helpers/script-track.ts'

/** Verifies two exercises. The example of "one" fails in the runs whose numbers match `failing`. */
async function verifyFailingIn(failing: string, command = 'trackgen verify --all') {
  const runs = new Folder({ runs: '' }).path('runs')
  const track = await scriptTrack(
    `cd "exercises/practice/$1" && grep -q echo solution.sh || exit 1
    [ "$1" = one ] || exit 0
    echo >> ${runs}; ! wc -l < ${runs} | grep -q '${failing}'`,
    { one: {}, two: {} },
  )
  return runJson(track, command)
}

it('passes, with a warning, an example that fails only among other suites', async () => {
  expect(await verifyFailingIn('1')).toMatchObject({
    exitCode: 0,
    problems: [
      { exercise: 'one', message: expect.stringContaining('passed twice when run alone') },
    ],
  })
})

it.each(['[12]', '[13]'])('fails an example that also fails alone, in runs %s', async (failing) => {
  expect(await verifyFailingIn(failing)).toMatchObject({
    exitCode: 1,
    exercises: [{ status: 'failed' }, { status: 'passed' }],
  })
})

it('gives no second chance to an exercise that ran alone already', async () => {
  expect((await verifyFailingIn('1', 'trackgen verify one')).exitCode).toBe(1)
})
