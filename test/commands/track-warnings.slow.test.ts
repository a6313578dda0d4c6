import { describe, expect, it } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { commitAll, git, makeUpstream } from '../track/upstream/support.ts'

const ignoredIn = ({ problems }) =>
  problems
    .filter(({ message }) => message.startsWith('git ignores'))
    .map(({ file, line, detail }) => `${file}:${line} ${detail}`)

describe('a file that git ignores', () => {
  const generator = "import { names } from '../lib/names.ts'\nexport default { names }\n"
  async function trackIgnoring(patterns: string) {
    const track = makeTrack({ one: { generator } })
    track.write({ '.gitignore': patterns, 'lib/names.ts': 'export const names = {}\n' })
    await run(track, 'generate --all')
    commitAll(track)
    return track
  }

  it.each([
    ['canonical-data/', 'canonical-data/one.json'],
    ['lib', 'lib/names.ts'],
    ['*.test.ts', 'exercises/practice/one/one.test.ts'],
    ['tests.toml', 'exercises/practice/one/.meta/tests.toml'],
    ['.prettierrc*', '.prettierrc.json'],
  ])('is reported for the pattern %s, until it is added', async (pattern, name) => {
    const track = await trackIgnoring(`*.log\n${pattern}\n`)
    const checked = await runJson(track, 'generate --all --check')
    expect([checked.exitCode, ignoredIn(checked)]).toEqual([0, [`.gitignore:2 ${name}`]])
    git(track, 'add', '--force', name)
    expect(ignoredIn(await runJson(track, 'generate --all --check'))).toEqual([])
  })

  it.each([
    'trackgen status',
    'trackgen adopt --all',
    'trackgen sync -u --tests include',
    'add-practice-exercise two --author me',
  ])('is reported by %s', async (command) => {
    const track = await trackIgnoring('canonical-data/\n')
    const { env } = makeUpstream({ one: [makeCase(1), makeCase(2)], two: [makeCase(3)] })
    expect(ignoredIn(await runJson(track, command, env))).toEqual([
      expect.stringMatching(/^\.gitignore:1 canonical-data\//),
    ])
  })

  it.each([
    'canonical-data/\n*.tgz',
    '/canonical-data/*\ngenerators\n.github/',
    '**/canonical-data/**',
  ])('gets an exception from init, so that a clone passes: %j', async (patterns) => {
    const track = await trackIgnoring(patterns)
    await run(track, 'trackgen init --github')
    const gitignore = track.read('.gitignore')
    await run(track, 'trackgen init --github')
    expect(track.read('.gitignore')).toBe(gitignore)
    commitAll(track)
    const clone = new Folder()
    git(clone, 'clone', '--quiet', track.root, '.')
    expect(await runJson(clone, 'generate --all --check')).toMatchObject({
      exercises: [{ status: 'unchanged' }],
      problems: [],
    })
    expect(clone.has('.github/trackgen.tgz')).toBe(true)
  })

  it('is not reported if the whole track is in an ignored folder', async () => {
    const outer = new Folder({ '.gitignore': 'copy\n' }).copy(makeTrack({ one: {} }).root, 'copy')
    commitAll(outer)
    expect((await runJson(outer.path('copy'), 'generate --all')).problems).toEqual([])
  })
})

it('warns of each template that nothing uses', async () => {
  const own = "{ template: '../templates/mine.eta' }"
  const track = makeTrack({ one: {}, two: { generator: own } }).write({
    'templates/vitest-suit.eta': '',
    'templates/vitest-suite.eta.txt': '',
    'templates/ruby-suite.eta': '',
    'templates/mine.eta': "<%~ include('parts/head') %>",
    'templates/parts/head.eta': '// head',
    'templates/javascript/stub.eta': '',
    'templates/workflow-setup.eta': '',
    'templates/skeleton/package.json.eta': '',
    'templates/README.md': '',
  })
  const { exitCode, problems } = await runJson(track, 'generate-spec one')
  expect(problems.map(({ file, hint }) => [file, hint])).toEqual([
    ['templates/ruby-suite.eta', expect.stringContaining('one of: javascript-imports.eta')],
    ['templates/vitest-suit.eta', 'Did you mean "vitest-suite.eta"?'],
    ['templates/vitest-suite.eta.txt', expect.stringContaining('vitest-suite.eta')],
  ])
  expect(exitCode).toBe(0)
})
