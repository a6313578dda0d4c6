// A derived target with the track's own script, and the real compiler or test framework.
import { describe, expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { uuid } from '../../helpers/track.ts'
import { EXERCISES, shapedTrack, SHAPES, suitePath, withoutMarkers, type Shape } from './tracks.ts'

const TRACKS = [
  {
    tool: 'cc',
    shape: SHAPES['functions that a second region registers'] as Shape,
    script: 'cc -o tests ./*.c && ./tests',
    example: '.meta/example.c',
    rightAndWrong: ['2 * n', 'n == 500 ? 0 : 2 * n'],
  },
  {
    tool: 'bats',
    shape: SHAPES['blocks with a line that skips'] as Shape,
    script: 'RUN_ALL=1 bats ./*.bats',
    example: '.meta/example.sh',
    rightAndWrong: ['$1 * 2', '$1 == 500 ? 0 : $1 * 2'],
  },
]

for (const { tool, shape, script, example, rightAndWrong } of TRACKS) {
  describe.skipIf(lacksCommand(tool))(tool, () => {
    const suite = suitePath(shape, 'twice-over')
    const cases = EXERCISES['twice-over']
    async function scripted() {
      const { track, env } = shapedTrack(shape, [3, 5])
      await run(track, 'trackgen init', env)
      track.write({ 'bin/check': `cd "exercises/practice/$1" && ${script}\n` })
      track.edit(
        'trackgen.toml',
        (text) => `${text}\n[verify]\nscript = ["sh", "bin/check", "{slug}"]\n`,
      )
      const spoil = () =>
        track.edit(`exercises/practice/twice-over/${example}`, (text) =>
          text.replace(rightAndWrong[0], () => rightAndWrong[1]),
        )
      return { track, env, spoil }
    }

    test('new cases come back and pass, and a wrong example fails', async () => {
      const { track, env, spoil } = await scripted()
      await run(track, 'trackgen adopt --all -u', env)
      expect(await run(track, 'trackgen sync -u --tests verify', env)).toMatchObject({
        exitCode: 0,
      })
      for (const [slug, all] of Object.entries(EXERCISES))
        expect(withoutMarkers(track.read(suitePath(shape, slug)))).toBe(shape.suite(all, slug))
      expect(await run(track, 'trackgen verify --all', env)).toMatchObject({ exitCode: 0 })
      spoil()
      expect(await run(track, 'trackgen verify twice-over', env)).toMatchObject({ exitCode: 1 })
    })

    test('adopt gains the case that the example passes, and holds back the one that it fails', async () => {
      const { track, env, spoil } = await scripted()
      spoil()
      track.edit(
        'exercises/practice/twice-over/.meta/tests.toml',
        (text) => `${text}\n[${uuid(13)}]\n[${uuid(15)}]\n`,
      )
      const { exercises } = await runJson(track, 'trackgen adopt twice-over -u', env)
      expect(exercises).toMatchObject([
        { gainedTests: ['a large number'], withheld: ['a round number'] },
      ])
      expect(withoutMarkers(track.read(suite))).toBe(
        shape.suite(cases.toSpliced(3, 1), 'twice-over'),
      )
    })
  })
}
