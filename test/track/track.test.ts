import { expect, test } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { makeTrack } from '../helpers/track.ts'

test('slugs and globs choose exercises, and each bad one is reported', async () => {
  const track = makeTrack({
    'color-duo': {},
    'color-trio': {},
    'color-by-hand': { generator: null },
    leap: {},
    'two-fer': {},
    '1e3': {},
  })
  const { exitCode, exercises, problems } = await runJson(
    track,
    'generate color-* leap leap 1e3 two-fre ../leap bob z* color-by-hand',
  )
  expect(exitCode).toBe(2)
  expect(exercises.map(({ slug, status }) => `${slug} ${status}`)).toEqual([
    'color-duo written',
    'color-trio written',
    'leap written',
    '1e3 written',
    'color-by-hand failed',
  ])
  expect(problems).toMatchObject([
    { message: 'The track has no exercise "two-fre".', hint: 'Did you mean "two-fer"?' },
    { message: '"../leap" is not a slug.' },
    { hint: 'To add it, run "add-practice-exercise bob".' },
    { message: expect.stringContaining('matches "z*"') },
    { hint: expect.stringContaining('trackgen adopt color-by-hand') },
  ])
  expect(track.has(suitePath('two-fer'))).toBe(false)
})

test('--all takes the exercises that have a generator, in either place but not both', async () => {
  const files = { '.meta/spec_generator.ts': "export default { names: { double: 'fromMeta' } }" }
  const track = makeTrack({
    both: { files },
    'by-hand': { generator: null },
    meta: { generator: null, files },
    top: {},
  })
  track.write({ 'generators/absent.ts': 'not even code', [suitePath('by-hand')]: 'mine' })
  expect(await runJson(track, 'generate --all --force')).toMatchObject({
    exercises: [
      { slug: 'both', status: 'failed' },
      { slug: 'meta', status: 'written' },
      { slug: 'top', status: 'written' },
    ],
    problems: [
      {
        file: 'generators/both.ts',
        message: expect.stringContaining('both/.meta/spec_generator.ts'),
      },
    ],
  })
  expect(track.read(suitePath('meta'))).toMatch(
    /edit exercises\/practice\/meta\/.meta\/spec_generator.ts[^]*fromMeta\(1\)/,
  )
  expect(track.read(suitePath('by-hand'))).toBe('mine')
})

test("paths come from the exercise's config, else from the track's patterns", async () => {
  const track = makeTrack({
    'two-fer': { files: { '.meta/config.json': { files: { test: [''], solution: [] } } } },
    own: {
      files: {
        '.meta/config.json': { files: { test: ['a.test.ts', 'b.test.ts'], solution: ["it's.ts"] } },
      },
    },
  }).write({
    'config.json': {
      files: { test: ['test/%{snake_slug}.%{camel_slug}.ts'], solution: ['src/%{pascal_slug}.ts'] },
      exercises: { practice: [{ slug: 'two-fer', name: 'Two-Fer!' }] },
    },
  })
  await run(track, 'generate --all')
  expect(track.read('exercises/practice/two-fer/test/two_fer.twoFer.ts')).toMatch(
    /from '..\/src\/TwoFer'[^]*describe\('Two-Fer!'/,
  )
  expect(track.read('exercises/practice/own/a.test.ts')).toContain(`from "./it's"`)
  expect(track.has('exercises/practice/own/b.test.ts')).toBe(false)
})

test('the track is the nearest one, or the last one named; trackgen.toml is optional', async () => {
  const track = makeTrack({ leap: { files: { '.meta/config.json': {} } } }).remove('trackgen.toml')
  const elsewhere = new Folder()
  expect(
    (await run(track.path('exercises/practice/leap/.meta'), 'generate-spec leap')).exitCode,
  ).toBe(0)
  expect(track.read(suitePath('leap'))).toContain("from 'vitest'")
  expect(
    (await run(elsewhere, ['generate', '--all', '--check', '-t', '.', '-t', track.root])).exitCode,
  ).toBe(0)
  expect(await run(elsewhere, 'generate --all -t .')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/There is no track in .*\n.*trackgen init/),
  })
})

test.for([
  ['trackgen.toml', '\ntarget = vitest', 2, 'Invalid TOML'],
  ['trackgen.toml', '\ntraget = "vitest"', 2, 'Did you mean "target"?'],
  ['trackgen.toml', '\ntarget = "vitset"', 2, 'Did you mean "vitest"?'],
  ['trackgen.toml', 'formatter = "pretier"', 1, 'Did you mean "prettier"?'],
  ['trackgen.toml', 'exclusions = [{}]', 1, 'must not be empty'],
  [
    'config.json',
    '{"exercises": {"practice": [\n{"slug": "../x"}]}}',
    2,
    'must be a kebab-case slug',
  ],
] as const)('a fault in %s stops the run: %j', async ([file, text, line, words]) => {
  const track = makeTrack({ leap: {} }).write({ [file]: text })
  const { exitCode, problems } = await runJson(track, 'generate --all')
  expect({ exitCode, problems }).toMatchObject({ exitCode: 2, problems: [{ file, line }] })
  expect(`${problems[0].message} ${problems[0].hint}`).toContain(words)
  expect(track.has(suitePath('leap'))).toBe(false)
})
