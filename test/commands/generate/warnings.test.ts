import fs from 'node:fs'
import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

/** The problems that each command gives and whose message matches, without what `lint` adds. */
async function reported(track, commands: string[], message: RegExp) {
  const { env } = makeUpstream({ leap: [makeCase(1), makeCase(2)] })
  const results = await Promise.all(commands.map((command) => runJson(track, command, env)))
  return results.map(({ problems }) =>
    problems
      .filter((problem) => message.test(problem.message))
      .map(({ severity, file, line, message, hint }) => ({ severity, file, line, message, hint })),
  )
}

it('gives the same warning from each command for an own case whose UUID is taken', async () => {
  const own = [makeCase(3), makeCase(4, { uuid: uuid(3) }), makeCase(5, { uuid: uuid(1) })]
  const track = makeTrack({ leap: { files: { '.meta/additional_tests.json': own } } })
  expect((await run(track, 'generate --all')).exitCode).toBe(0)
  expect(track.read(suitePath('leap')).match(/case \d/g)).toHaveLength(5)

  const commands = [
    'generate --all --check',
    'trackgen sync --tests',
    'trackgen status',
    'trackgen lint',
  ]
  const [first, ...others] = await reported(track, commands, /used twice/)
  expect(first).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('"case 4"') },
    { severity: 'warning', message: expect.stringContaining('"case 5"') },
  ])
  expect(others).toEqual([first, first, first])
})

it('warns of a suite whose generator has gone', async () => {
  const track = makeTrack({
    leap: {},
    plain: { generator: null, files: { 'plain.test.ts': '// by hand\n' } },
  })
  await run(track, 'generate --all')
  fs.renameSync(track.path('generators/leap.ts'), track.path('generators/laep.ts'))

  const commands = ['generate --all --check', 'trackgen status', 'trackgen lint']
  const [first, ...others] = await reported(track, commands, /no generator/)
  expect(first).toMatchObject([
    {
      severity: 'warning',
      file: suitePath('leap'),
      line: 1,
      hint: expect.stringContaining('laep.ts'),
    },
  ])
  expect(others).toEqual([first, first])
})
