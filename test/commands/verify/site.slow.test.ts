import { describe, expect, it, vi } from 'vitest'
import { execaSync } from 'execa'
import fs from 'node:fs'
import { addPracticeExercise } from '../../../src/commands/add/add.ts'
import { sync } from '../../../src/commands/sync/sync.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { lacks } from '../../languages/languages.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn } from '../sync/support.ts'
import { saying, trackOf, verdictsOf, type Row } from './support.ts'

const TRIPLE = makeCase(3, { property: 'triple', expected: 9 })
const OPTIONAL = `{
  marks: [{ uuid: '${uuid(2)}', optional: true }],
  bonus: [{ description: 'hard', property: 'double', input: { number: 1 }, expected: 99 }],
}`

/** `define` writes a solution from the bodies of its functions; `M` stands for its module. */
const LANGUAGES = {
  python: {
    files: (slug) => [`${slug}.py`, '.meta/example.py'],
    define: (bodies) => bodies.map(([name, body]) => `def ${name}(n):\n    ${body}\n`).join(''),
    raises: 'raise NotImplementedError',
    exit: 'import sys\nsys.exit(0)\n',
    exitLater: 'import os; os._exit(0)',
    hide: '\n\nclass HiddenTest(unittest.TestCase):\n    def test_case_1(self): pass\n    def test_case_2(self): pass\n',
  },
  ruby: {
    files: (slug) => [`${slug}.rb`, '.meta/example.rb'],
    define: (bodies) =>
      `module M\n${bodies.map(([name, body]) => `def self.${name}(n)\n${body}\nend\n`).join('')}end\n`,
    raises: 'raise NotImplementedError',
    exit: 'exit 0\n',
    exitLater: 'exit!(0)',
    hide: 'class HiddenTest\n  def test_case_1; end\n  def test_case_2; end\nend\n',
  },
  lua: {
    files: (slug) => [`${slug}.lua`, '.meta/example.lua'],
    define: (bodies) =>
      `return { ${bodies.map(([name, body]) => `${name} = function(n) ${body} end`).join(', ')} }\n`,
    raises: "error('Write me')",
    exit: 'os.exit(0)\n',
    exitLater: 'os.exit(0)',
    hide: undefined,
  },
}
type Language = keyof typeof LANGUAGES

function exercises(language: Language, rows: Record<string, Row & { example?; stub? }>) {
  const { files, define, raises } = LANGUAGES[language]
  const entries = Object.entries(rows).map(([slug, row]) => {
    const { example = define([['double', 'return 2 * n']]), stub = define([['double', raises]]) } =
      row
    const named = (text) =>
      text.replace('module M', `module ${slug[0].toUpperCase()}${slug.slice(1)}`)
    const [stubFile, exampleFile] = files(slug)
    const own = { [stubFile]: named(stub), [exampleFile]: named(example), ...row.files }
    return [slug, { ...row, files: own }]
  })
  return trackOf(Object.fromEntries(entries), `target = "${language}"`)
}

describe.each(Object.keys(LANGUAGES) as Language[])('verify in %s', (language) => {
  const { define, exit, exitLater, hide } = LANGUAGES[language]
  const both = define([
    ['double', 'return 2 * n'],
    ['triple', 'return 3 * n'],
  ])
  const test = it.skipIf(lacks(language))

  test('passes only what the site would', async () => {
    const track = await exercises(language, {
      sound: {},
      exits: { example: exit },
      stops: { example: define([['double', exitLater]]) },
      renamed: { edit: (suite) => suite.replace(/case([_ ])2/, 'other$12') },
      broken: { stub: '\n)\n' },
      lacking: { cases: [makeCase(1), TRIPLE], example: both },
      optional: { generator: OPTIONAL },
    })
    const verdicts = await verdictsOf(track)
    expect(verdicts).toMatchObject({
      sound: saying('passed', ''),
      exits: saying('failed', /cannot run on the example/),
      stops: saying('failed', /cannot run on the example/),
      renamed: saying(
        'failed',
        /1 generated test did not run.\nthe case "case 2".*\n.*generate-spec/,
      ),
      broken: saying('failed', /^error: The stub does not compile/),
      lacking: saying('passed', /^warning: The stub is missing "triple"[^\n]*\n[^\n]*$/),
      optional: {
        ...saying('passed', /^warning: The example solution fails the optional test ".*hard"/),
        passed: 1,
        optional: [{ status: 'passed' }, { status: 'failed' }],
      },
    })
    expect(verdicts.broken.problems[0]).toMatchObject({
      file: expect.stringMatching(/broken\.\w+$/),
      line: 2,
    })
  })

  test('warns in sync of a new property that is missing from the stub', async () => {
    // Without `accepts`, the first case of a property is held back.
    const kind = "'{ number: integer } -> integer'"
    const generator = `{ accepts: { double: ${kind}, triple: ${kind} } }`
    const track = await exercises(language, { one: { example: both, generator } })
    const { upstream } = makeUpstream({ one: [makeCase(1), makeCase(2), TRIPLE] })
    const options = { trackDir: track.root, probSpecsDir: upstream.root, update: true }
    const { problems } = await sync({ ...options, tests: 'verify' })
    expect(problems).toMatchObject([{ message: expect.stringContaining('is missing "triple"') }])
  })

  // Where tests have no names to share, nothing can hide one.
  if (!hide) return
  test('sees through namesakes below the marker', async () => {
    const track = await exercises(language, { hidden: { edit: (suite) => suite + hide } })
    const { hidden } = await verdictsOf(track)
    expect(hidden).toMatchObject(saying('failed', /2 generated tests did not run/))

    track.edit('exercises/practice/hidden/.meta/tests.toml', () => `[${uuid(1)}]\n`)
    const { upstream } = makeUpstream({ hidden: [makeCase(1), makeCase(2, { expected: -1 })] })
    await sync({ trackDir: track.root, probSpecsDir: upstream.root, update: true, tests: 'verify' })
    expect(decisionsIn(track, 'hidden')).toEqual({ 1: true })
  })
})

it.skipIf(lacks('ruby'))("treats Ruby's skip as the site does", async () => {
  const own = (skip, value) => (suite) =>
    `${suite}class OwnTest < Minitest::Test\n  def test_own\n    ${skip}\n    assert ${value}\n  end\nend\n`
  const track = await exercises('ruby', {
    reason: { edit: own('skip "remove this to try extracting"', true) },
    condition: { edit: own('skip if true', false) },
    raised: { edit: own('raise Minitest::Skip', true) },
  })
  expect(await verdictsOf(track)).toMatchObject({
    reason: saying('failed', /skip takes no reason/),
    condition: saying('failed', /fails "OwnTest -> test_own"/),
    raised: saying('failed', /fails "OwnTest -> test_own"/),
  })
})

it.skipIf(lacks('ruby'))("runs Ruby's tests after the solution's exit handlers", async () => {
  const example = 'module M\n  at_exit { def self.double(n) = 2 * n }\nend\n'
  const { late } = await verdictsOf(await exercises('ruby', { late: { example } }))
  expect(late).toMatchObject(saying('passed', ''))
})

it.skipIf(lacks('lua'))('fails a pending test, which has no status on the site', async () => {
  const edit = (suite) => `${suite}pending('later', function() end)\n`
  const { later } = await verdictsOf(await exercises('lua', { later: { edit } }))
  expect(later).toMatchObject(saying('failed', /no status/))
})

describe.skipIf(lacks('python'))('Python tests that only pytest runs', () => {
  const rows = {
    plain: { edit: (suite) => `${suite}\n\ndef test_other():\n    assert double(1) == 3\n` },
    grouped: {
      edit: (suite) =>
        `${suite}\n\nclass TestMine:\n    def test_it(self):\n        assert False\n`,
    },
    marked: { edit: (suite) => `import pytest\n${suite}` },
  }

  it.skipIf(lacksCommand('python3', ['-c', 'import pytest']))('run', async () => {
    const subtests = (suite) =>
      `import pytest\n${suite}\n\nclass Own(unittest.TestCase):\n    def test_all(self):\n        for n in (1, 2):\n            with self.subTest(n):\n                self.assertEqual(double(n), 2)\n`
    const track = await exercises('python', { ...rows, subtests: { edit: subtests } })
    expect(await verdictsOf(track)).toMatchObject({
      plain: { status: 'failed', passed: 2, failures: [{ name: 'test_other' }] },
      grouped: { status: 'failed', passed: 2, failures: [{ name: 'TestMine -> test_it' }] },
      marked: { ...saying('passed', ''), passed: 2 },
      subtests: { status: 'failed', passed: 2, failures: [{ name: 'Own -> test_all' }] },
    })
  })

  it('are named when it is missing', async () => {
    const python = execaSync('python3', ['-c', 'import sys; print(sys.executable)']).stdout
    // Without its site packages, Python has no pytest.
    const bin = new Folder({ python3: `#!/bin/sh\nexec "${python}" -S -E "$@"\n` })
    fs.chmodSync(bin.path('python3'), 0o755)
    const track = await exercises('python', rows)
    vi.stubEnv('PATH', `${bin.root}:${process.env.PATH}`)
    const verdicts = await verdictsOf(track).finally(vi.unstubAllEnvs)
    expect(verdicts).toMatchObject({
      plain: saying('passed', /^warning: pytest is not installed.*test_other/),
      grouped: saying('passed', /^warning: pytest is not installed.*TestMine/),
      marked: saying('not-run', /^error: The suite was not run.*python3-pytest/),
    })
  })
})

it.each([
  ['ruby', 'queue', 'Ruby already has a class with that name'],
  ['python', 'time', 'Python already has a module with that name'],
  ['python', 'lambda', 'Python cannot import that name'],
])('names the clash of a new %s exercise %s', async (target, slug, cause) => {
  const track = await trackOf({}, `target = "${target}"`)
  const { upstream } = makeUpstream({ [slug]: [makeCase(1)] })
  const { problems } = await addPracticeExercise({
    trackDir: track.root,
    probSpecsDir: upstream.root,
    slug,
  })
  expect(problems.map(({ message }) => message).join('\n')).toContain(cause)
})
