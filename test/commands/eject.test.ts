import { expect, test } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { makeTrack } from '../helpers/track.ts'

const suiteOf = (slug: string) => `exercises/practice/${slug}/${slug}.test.ts`
const BONUS = "{ bonus: [{ description: 'more', body: 'expect(1).toBe(1)' }] }"

test('eject shows its changes, and with -u leaves the tests without markers or generator', async () => {
  const track = makeTrack({ one: { generator: BONUS }, two: {} }).write({
    'generators/one.layout.toml': '',
  })
  await run(track, 'generate --all')
  const before = track.snapshot()
  expect((await run(track, 'trackgen eject one')).stdout).toContain(
    'Would delete generators/one.ts.',
  )
  expect(track.snapshot()).toEqual(before)

  const tests = track
    .read(suiteOf('one'))
    .replace(/^\/\/ --- bonus.*\n\n?|^\/\/ --- generated.*\n/gm, '')
  expect((await run(track, 'trackgen eject one -u')).exitCode).toBe(0)
  expect(track.read(suiteOf('one'))).toBe(tests)
  expect(
    ['one.ts', 'one.layout.toml', 'two.ts'].map((name) => track.has(`generators/${name}`)),
  ).toEqual([false, false, true])
  expect(await runJson(track, 'generate --all --check')).toMatchObject({
    exitCode: 0,
    problems: [],
  })

  expect((await runJson(track, 'trackgen eject --all -u')).exercises).toMatchObject([
    { slug: 'two' },
  ])
  expect(track.read(suiteOf('two'))).not.toContain('---')
})

test('eject keeps a generator that another imports, or whose suite is missing', async () => {
  const track = makeTrack({
    one: {},
    two: { generator: "export { default } from './one.ts'\n// export default" },
    three: {},
  })
  await run(track, 'generate one two')
  const before = track.snapshot()
  const { problems } = await runJson(track, 'trackgen eject one three -u')
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('imports this one'),
    expect.stringContaining('suite is missing'),
  ])
  expect(track.snapshot()).toEqual(before)
})
