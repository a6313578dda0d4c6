import { describe, expect, test } from 'vitest'
import { findChanges } from '../../../src/commands/choose/changed.ts'
import { openTrack, slugsOf } from '../../../src/track/track.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder, type Files } from '../../helpers/folder.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { exerciseFiles, makeTrack } from '../../helpers/track.ts'
import { commitAll, git } from '../../track/upstream/support.ts'

const ALL = ['a', 'b', 'c', 'd']

function committedTrack(more: Files = {}) {
  const track = makeTrack({
    a: {},
    b: { generator: "import { names } from '../lib/names'\nexport default { names }" },
    c: { generator: "import a from './a.ts'\nexport default { ...a, template: 'c.eta' }" },
    d: { generator: null, files: { 'd.test.ts': '' } },
  }).write({
    'lib/names.ts': "export { names } from './deep.js'",
    'lib/deep.ts': 'export const names = {}',
    'generators/c.eta': "<%~ include('./part') %>",
    'generators/part.eta': 'run()',
    ...more,
  })
  commitAll(track)
  return track
}

function changesIn(trackDir: string, ref: string | true = true) {
  const track = openTrack({ trackDir })
  return findChanges(track, ref, slugsOf(track))
}

describe('a changed file chooses', () => {
  const entries = (...more: object[]) => ({ practice: [...ALL.map((slug) => ({ slug })), ...more] })
  test.for<[string, Files, string[]]>([
    ['nothing', {}, []],
    ['a new file', { 'exercises/practice/d/.meta/é "x".txt': '' }, ['d']],
    ['a pin', { 'canonical-data/b.json': '{}', 'canonical-data/commits.toml': '' }, ['b']],
    ['a generator that another imports', { 'generators/a.ts': '' }, ['a', 'c']],
    ["a helper's helper", { 'lib/deep.ts': '' }, ['b']],
    ["a part of one generator's template", { 'generators/part.eta': '' }, ['c']],
    ['prose', { 'README.md': '', 'docs/a.txt': '', '.github/workflows/x.yml': '' }, []],
    [
      'a new exercise',
      { ...exerciseFiles('e'), 'config.json': { exercises: entries({ slug: 'e' }) } },
      ['e'],
    ],
    ['a blurb', { 'config.json': { blurb: 'x', exercises: entries() } }, []],
    ['a title', { 'config.json': { exercises: { practice: [{ slug: 'a', name: 'Z' }] } } }, ['a']],
    ['file patterns', { 'config.json': { files: { test: ['x'] }, exercises: entries() } }, ALL],
    ['a setting', { 'trackgen.toml': 'formatter = "none"' }, ALL],
    ['a template', { 'templates/vitest-suite.eta': '' }, ALL],
    ["the formatter's options", { '.prettierrc.json': {} }, ALL],
    ['trackgen itself', { '.github/trackgen.tgz': '' }, ALL],
    ['an unknown file', { 'lib/unknown.ts': '' }, ALL],
    ['a module of no exercise', { 'generators/helpers.ts': '' }, []],
  ])('%s', async ([, files, slugs]) => {
    expect(await changesIn(committedTrack().write(files).root)).toMatchObject({
      slugs,
      problems: [],
    })
  })

  test('the users of a removed helper', async () => {
    expect((await changesIn(committedTrack().remove('lib/deep.ts').root)).slugs).toEqual(['b'])
  })

  test("all, if the track's own target uses it too", async () => {
    const track = committedTrack({
      'trackgen.toml': 'target = "./own.ts"',
      'own.ts': "import './lib/deep'",
    })
    expect(await changesIn(track.write({ 'lib/deep.ts': '' }).root)).toMatchObject({
      slugs: ALL,
      comparison: { file: track.path('lib/deep.ts') },
    })
  })

  test('a generator that may read anything, or imports from outside the track', async () => {
    const inner = committedTrack({
      'generators/b.ts': "import fs from 'node:fs'",
      'generators/c.ts': "import '../../outer.ts'",
    }).remove('.git')
    const outer = new Folder({ 'outer.ts': '' }).copy(inner.root, 'track')
    commitAll(outer)
    expect((await changesIn(outer.path('track'))).slugs).toEqual(['c'])
    outer.write({ 'track/docs/words.txt': '' })
    expect((await changesIn(outer.path('track'))).slugs).toEqual(['b', 'c'])
  })
})

describe('where git cannot tell', () => {
  const warned = (cause: string) => ({
    slugs: ALL,
    problems: [{ severity: 'warning', message: expect.stringMatching(`${cause}.*every exercise`) }],
  })

  test('outside git, or ignored by it, all are chosen', async () => {
    const track = committedTrack().remove('.git')
    expect(await changesIn(track.root, 'main')).toMatchObject(warned('not a git repository'))
    const outer = new Folder({ '.gitignore': 'track' }).copy(track.root, 'track')
    commitAll(outer)
    expect(await changesIn(outer.path('track'))).toMatchObject(warned('keeps none'))
  })

  test('an unknown ref chooses all in a shallow clone, and is an error in a whole one', async () => {
    const track = committedTrack()
    commitAll(track)
    const clone = new Folder()
    git(clone, 'clone', '--quiet', '--depth=1', `file://${track.root}`, '.')
    expect(await changesIn(clone.root, 'HEAD^')).toMatchObject(warned('no commit'))
    git(track, 'switch', '--quiet', '--create', 'work')
    const ofBranch = new Folder()
    git(ofBranch, 'clone', '--quiet', '--depth=1', `file://${track.root}`, '.')
    expect(await changesIn(ofBranch.root)).toMatchObject(warned('too shallow'))
    await expect(changesIn(track.root, 'mian')).rejects.toThrow('no commit "mian"')
  })
})

test("the commands work on the branch's commits and on what is not committed", async () => {
  const track = committedTrack()
  await run(track, 'generate --all')
  const base = commitAll(track)
  const idle = `Nothing to do: no suite has changed since ${base.slice(0, 12)}.`
  for (const command of ['generate --changed --check', 'trackgen verify --changed'])
    expect(await run(track, command)).toMatchObject({ exitCode: 0, stdout: idle, stderr: '' })

  git(track, 'switch', '--quiet', '--create', 'work')
  commitAll(track.write({ 'lib/deep.ts': "export const names = { double: 'twice' }" }))
  track.remove('generators/c.ts')
  expect(await runJson(track, 'generate --changed')).toMatchObject({
    changed: { commit: base },
    exercises: [{ slug: 'b', status: 'written' }],
    problems: [{ exercise: 'c', message: expect.stringContaining('no generator') }],
  })
  expect(track.read(suitePath('b'))).toContain('twice(1)')

  commitAll(track)
  track.write({ 'exercises/practice/d/notes.txt': '' })
  const { exercises } = await runJson(track, 'trackgen verify --changed HEAD')
  expect(exercises.map(({ slug }) => slug)).toEqual(['d'])
})
