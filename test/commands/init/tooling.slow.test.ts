import path from 'node:path'
import { execa } from 'execa'
import { getFileInfo } from 'prettier'
import { expect, test } from 'vitest'
import { repository, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeTrack } from '../../helpers/track.ts'

test('after init, generators and a target have their types with no node_modules', async () => {
  const track = new Folder()
  await runJson(track, 'trackgen init --target own')
  track.copy(path.join(repository, 'generators'), 'generators').write({
    'generators/wrong.ts':
      "import type { Generator } from 'trackgen'\nexport default { name: {} } satisfies Generator",
  })
  const check = async (folder: string) => {
    const tsc = path.join(repository, 'node_modules/typescript/bin/tsc')
    const args = [tsc, '--project', folder, '--pretty', 'false', '--skipLibCheck', 'false']
    return (await execa(process.execPath, args, { cwd: track.root, reject: false })).stdout
  }
  expect(await check('generators')).toMatch(
    /^generators\/wrong\.ts.*Did you mean to write 'names'\?$/,
  )
  expect(await check('trackgen-target')).toBe('')
})

test("init renews the types, keeps the track's own settings, and keeps prettier off the pins", async () => {
  const track = makeTrack({ one: {} }).write({
    '.prettierignore': 'ours\r\nmore',
    'generators/tsconfig.json': '{}',
    'generators/trackgen.d.ts': 'old',
  })
  const statuses = async () =>
    Object.fromEntries(
      (await runJson(track, 'trackgen init')).files.map(({ file, status }) => [file, status]),
    )
  expect(await statuses()).toEqual({
    'trackgen.toml': 'updated',
    'generators/trackgen.d.ts': 'updated',
    'generators/tsconfig.json': 'kept',
    '.prettierignore': 'updated',
  })
  expect(track.read('.prettierignore')).toMatch(/^ours\r\nmore\r\n/)
  const isIgnored = async (name: string) =>
    (await getFileInfo(track.path(name), { ignorePath: track.path('.prettierignore') })).ignored
  expect(await isIgnored('canonical-data/one.json')).toBe(true)
  expect(await isIgnored('generators/one.ts')).toBe(false)
  expect(new Set(Object.values(await statuses()))).toEqual(new Set(['kept']))
})
