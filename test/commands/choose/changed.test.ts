import fs from 'node:fs'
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
    ['a module of no exercise', { 'generators/helpers.ts': '' }, ALL],
    ['options beside the exercises', { 'exercises/practice/.prettierrc': {} }, ALL],
    ["another formatter's", { 'exercises/practice/pyproject.toml': '' }, ALL],
    ['options in an exercise', { 'exercises/practice/a/.prettierrc': {} }, ['a']],
    ['a lock file', { 'package-lock.json': {} }, ALL],
    ['an ignore file', { '.prettierignore': '' }, ALL],
    ['a script of a workflow', { '.github/scripts/check': '' }, ALL],
  ])('%s', async ([, files, slugs]) => {
    expect(await changesIn(committedTrack().write(files).root)).toMatchObject({
      slugs,
      problems: [],
    })
  })

  test.for<[string, Files, string, string[]]>([
    [
      'an alias',
      {
        'package.json': { imports: { '#*': './exercises/practice/d/*.js' } },
        'generators/b.ts': "import '#one'",
        'exercises/practice/d/one.js': '',
      },
      'exercises/practice/d/one.js',
      ['b', 'd'],
    ],
    [
      'a computed import',
      { 'generators/b.ts': 'require(`../docs/${name}.js`)' },
      'docs/one.js',
      ['b'],
    ],
    [
      'a manifest that a generator imports',
      { 'generators/b.ts': "import '../package-lock.json'" },
      'package-lock.json',
      ALL,
    ],
    [
      "a helper of the formatter's configuration",
      { 'prettier.config.js': "import './lib/deep.ts'" },
      'lib/deep.ts',
      ALL,
    ],
    [
      'a file that a setting names',
      { 'trackgen.toml': 'formatter = ["tidy", "--config=docs/tidy.cfg"]' },
      'docs/tidy.cfg',
      ALL,
    ],
    [
      'a target that reads files',
      { 'trackgen.toml': 'target = "./own.ts"', 'own.ts': "import 'node:fs'" },
      'docs/words.txt',
      ALL,
    ],
    ['an ignored pin', { '.gitignore': 'a.json' }, 'canonical-data/a.json', ['a']],
    ['ignored options', { '.gitignore': '.prettierrc' }, 'exercises/.prettierrc', ALL],
  ])('what it reaches through %s', async ([, files, name, slugs]) => {
    const track = committedTrack(files).write({ [name]: '{ }' })
    expect((await changesIn(track.root)).slugs).toEqual(slugs)
  })

  test('the exercises that link to it, directly or not', async () => {
    const track = committedTrack({ 'docs/one/x.txt': '', 'docs/y.txt': '' })
    const outside = new Folder({ 'z.txt': '' })
    const link = (target: string, name: string) => fs.symlinkSync(target, track.path(name))
    link('one', 'docs/folder')
    link('../../../docs/folder/x.txt', 'exercises/practice/a/x.txt')
    link('../../../docs/one', 'exercises/practice/b/folder')
    link('docs/y.txt', '.prettierrc')
    link('loop', 'docs/loop')
    commitAll(track)
    expect((await changesIn(track.root)).slugs).toEqual([])
    expect((await changesIn(track.write({ 'docs/one/x.txt': 'x' }).root)).slugs).toEqual(['a', 'b'])
    link(outside.path('z.txt'), 'exercises/practice/d/z.txt')
    commitAll(track)
    expect((await changesIn(track.root)).slugs).toEqual(['d'])
    expect((await changesIn(track.write({ 'docs/y.txt': 'x' }).root)).slugs).toEqual(ALL)
  })

  test('all if it is in a parent folder of the track, and none if it is in a sibling folder', async () => {
    const outer = new Folder().copy(committedTrack().remove('.git').root, 'track')
    commitAll(outer)
    outer.write({ 'other/.editorconfig': '', 'README.md': '' })
    expect((await changesIn(outer.path('track'))).slugs).toEqual([])
    outer.write({ '.editorconfig': '' })
    expect((await changesIn(outer.path('track'))).slugs).toEqual(ALL)
  })

  test('all if an .editorconfig above the repository applies', async () => {
    const outer = new Folder({ '.editorconfig': '' }).copy(committedTrack().root, 'track')
    expect((await changesIn(outer.path('track'))).slugs).toEqual(ALL)
    outer.copy(committedTrack({ '.editorconfig': 'root = true' }).root, 'rooted')
    expect((await changesIn(outer.path('rooted'))).slugs).toEqual([])
  })

  test('nothing for the ignored tools and build output that the track names', async () => {
    const track = committedTrack({
      '.gitignore': 'vendor\ndist',
      'trackgen.toml': 'runner = ["vendor/bin/check"]',
      'package.json': { main: './dist/index.js' },
      'vendor/bin/check': '',
      'dist/index.js': '',
    })
    expect((await changesIn(track.root)).slugs).toEqual([])
  })

  test('the users of a removed helper', async () => {
    expect((await changesIn(committedTrack().remove('lib/deep.ts').root)).slugs).toEqual(['b'])
  })

  test('all, if a custom target uses it too', async () => {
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
      'generators/c.ts': "import '../../lib/outer.ts'",
    }).remove('.git')
    const outer = new Folder({ 'lib/outer.ts': '' }).copy(inner.root, 'track')
    commitAll(outer)
    expect((await changesIn(outer.path('track'))).slugs).toEqual([])
    outer.write({ 'track/docs/words.txt': '' })
    expect((await changesIn(outer.path('track'))).slugs).toEqual(['b'])
    outer.write({ 'lib/outer.ts': '// Changed.' })
    expect((await changesIn(outer.path('track'))).slugs).toEqual(['b', 'c'])
  })
})

describe('where git cannot tell', () => {
  const warned = (cause: string) => ({
    slugs: ALL,
    problems: [{ severity: 'warning', message: expect.stringMatching(`${cause}.*Every exercise`) }],
  })

  test('outside git, or ignored by it, all are chosen', async () => {
    const track = committedTrack().remove('.git')
    expect(await changesIn(track.root, 'main')).toMatchObject(warned('not a git repository'))
    const outer = new Folder({ '.gitignore': 'track' }).copy(track.root, 'track')
    commitAll(outer)
    expect(await changesIn(outer.path('track'))).toMatchObject(warned('tracked by git'))
  })

  test('an unknown ref chooses all in a shallow clone, and is an error in a whole one', async () => {
    const track = committedTrack()
    commitAll(track)
    const clone = new Folder()
    git(clone, 'clone', '--quiet', '--depth=1', `file://${track.root}`, '.')
    expect(await changesIn(clone.root, 'HEAD^')).toMatchObject(warned('cannot find the commit'))
    git(track, 'switch', '--quiet', '--create', 'work')
    const ofBranch = new Folder()
    git(ofBranch, 'clone', '--quiet', '--depth=1', `file://${track.root}`, '.')
    expect(await changesIn(ofBranch.root)).toMatchObject(warned('too shallow'))
    await expect(changesIn(track.root, 'mian')).rejects.toThrow('cannot find the commit "mian"')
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
