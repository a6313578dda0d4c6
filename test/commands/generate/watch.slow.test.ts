import { createInterface } from 'node:readline'
import { expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeTrack, uuid } from '../../helpers/track.ts'

const SUITE = suitePath('twice')

/** Starts a watch. `after` makes a change, then waits for a finished run that meets `check`. */
async function startWatch(track: Folder, command: string) {
  const child = run(track, command)
  onTestFinished(async () => {
    child.kill()
    await child
  })
  let [pending, report] = ['', undefined as string | undefined]
  createInterface(child.stderr).on('line', (line) => {
    if (line.startsWith('Watching for changes')) [pending, report] = ['', pending]
    else pending += `${line}\n`
  })
  const after = async (change: () => unknown, check: (stderr: string) => unknown) => {
    report = undefined
    change()
    await vi.waitFor(() => {
      expect(report).toBeDefined()
      check(report!)
    }, 60_000)
  }
  await after(
    () => {},
    () => {},
  )
  return { child, after }
}

test('--watch follows every input, and survives errors', async () => {
  const track = makeTrack({ twice: {} })
  const { after, child } = await startWatch(track, 'generate --all --watch')
  const writes = (files, text: string) =>
    after(
      () => track.write(files),
      () => expect(track.read(SUITE)).toContain(text),
    )
  expect(track.read(SUITE)).toContain('double(1)')

  await writes(
    { 'generators/twice.ts': "export default { names: { double: 'renamed' } }" },
    'renamed(1)',
  )
  await after(
    () => track.write({ 'generators/twice.ts': 'export default {{' }),
    (stderr) => expect(stderr).toMatch(/^generators\/twice.ts:1:\d+: error/),
  )
  expect(track.read(SUITE)).toContain('renamed(1)')

  // The imported file lies outside generators/, in a folder that does not exist yet.
  await after(
    () =>
      track.write({
        'generators/twice.ts': "import names from '../lib/deep/names'\nexport default { names }",
      }),
    (stderr) => expect(stderr).toContain('matches no file'),
  )
  await writes({ 'lib/deep/names.ts': "export default { double: 'created' }" }, 'created(1)')
  await writes({ 'lib/deep/names.ts': "export default { double: 'changed' }" }, 'changed(1)')

  await writes(
    {
      'canonical-data/twice.json': track
        .read('canonical-data/twice.json')
        .replace('case 2', 'reworded'),
    },
    'reworded',
  )
  await writes(
    { 'exercises/practice/twice/.meta/tests.toml': `[${uuid(1)}]\ninclude = false\n[${uuid(2)}]` },
    "it('reworded'",
  )
  await writes({ 'templates/javascript-imports.eta': '// overridden\n' }, '// overridden')
  await after(
    () => track.write({ 'trackgen.toml': 'target =' }),
    (stderr) => expect(stderr).toContain('Invalid TOML'),
  )
  await writes({ 'trackgen.toml': '', '.prettierrc.json': {} }, 'it("reworded"')

  child.kill('SIGINT')
  expect((await child).signal).toBe('SIGINT')
})

test('--watch follows imports that exist at the start, even outside the track', async () => {
  const parent = new Folder({ 'outer/name.ts': "export default 'first'" })
  const generator = "import names from '../lib/names'\nexport default { names }"
  parent.copy(makeTrack({ twice: { generator } }).root, 'track').write({
    'track/lib/names.ts': "import double from '../../outer/name'\nexport default { double }",
  })
  const { after } = await startWatch(parent, 'generate-spec twice --watch -t track')
  const writes = (files, text: string) =>
    after(
      () => parent.write(files),
      () => expect(parent.read(`track/${SUITE}`)).toContain(text),
    )
  await writes({ 'outer/name.ts': "export default 'second'" }, 'second(1)')
  await writes({ 'track/lib/names.ts': "export default { double: 'third' }" }, 'third(1)')
})
