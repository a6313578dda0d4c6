import { expect, it } from 'vitest'
import { repository, run, runJson } from '../../helpers/cli.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeTrack } from '../../helpers/track.ts'

/** A prettier that differs from trackgen's in one thing: it replaces `from` with "own title". */
const prettierAt = (folder: string, from = 'case 1') => ({
  [`${folder}/node_modules/prettier/package.json`]: { name: 'prettier', version: '2.0.0' },
  [`${folder}/node_modules/prettier/index.js`]: `
    const real = require(${JSON.stringify(`${repository}/node_modules/prettier`)})
    const format = async (...given) => (await real.format(...given)).replace('${from}', 'own title')
    module.exports = { ...real, format }`,
})
const SETTING = 'prettier = "track"\n'

it.each([
  ['node_modules', prettierAt('.')],
  [
    "Yarn's folder of unpacked packages",
    {
      ...prettierAt('.yarn/unplugged/prettier-npm-1.0.0-aa', 'nothing'),
      ...prettierAt('.yarn/unplugged/prettier-npm-2.0.0-bb'),
      '.pnp.cjs': '"./.yarn/unplugged/prettier-npm-2.0.0-bb/node_modules/prettier/"',
    },
  ],
])("formats with the track's prettier in %s, once that is set", async (_, files) => {
  const track = makeTrack({ one: {} }).write(files)
  await run(track, 'generate --all')
  expect(track.read(suitePath('one'))).not.toContain('own title')
  await run(track.write({ 'trackgen.toml': SETTING }), 'generate --all')
  expect(track.read(suitePath('one'))).toContain('own title')
})

it.each([
  ['case 1', false],
  ['nothing', true],
])('with a prettier that changes %j, init sets it for old suites: %s', async (from, isSet) => {
  const track = makeTrack({ one: {} })
  await run(track, 'generate --all')
  await run(track.write(prettierAt('.', from)), 'trackgen init')
  expect(track.read('trackgen.toml').includes(SETTING)).toBe(isSet)
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
})

it('warns if the track asks for a prettier that is not installed, and reports a broken one', async () => {
  const manifest = { 'package.json': { devDependencies: { prettier: '2' } } }
  const track = makeTrack({ one: {} }, SETTING).write(manifest)
  expect(await runJson(track, 'generate --all')).toMatchObject({
    exitCode: 0,
    problems: [{ file: 'package.json', message: expect.stringContaining('is not installed') }],
  })
  track.write(prettierAt('.')).remove('node_modules/prettier/index.js')
  expect(await runJson(track, 'generate --all')).toMatchObject({
    exitCode: 2,
    problems: [{ message: expect.stringContaining('prettier cannot be loaded') }],
  })
})
