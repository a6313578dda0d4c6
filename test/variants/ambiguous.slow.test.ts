import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { testRefusals } from '../helpers/refusals.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { id, INPUTS, makeSavedTrack, makeUpstreamAhead } from './track.ts'

const TOML = '.meta/tests.toml'
const OWN = '.meta/additional_tests.json'
const table = `[${id(1)}]`

describe('in tests.toml', () => {
  const rows = [
    ['include = "false"', '"include" must be true or false, not "false"', '2:1'],
    ['include = 0', '"include" must be true or false, not 0', '2:1'],
    ['Include = false', '"Include" would have no effect', '2:1'],
    ['"include " = "never"', '"include " would have no effect', '2:1'],
    ['included = "no"', '"included" would have no effect', '2:1'],
    ['exclude = true', '"exclude" would have no effect', '2:1'],
    ['include = False', 'False must be in lower case', '2:11'],
    ['include = true\ninclude = false', 'include appears twice', '3:1'],
    [table, `${table} appears twice`, '2'],
    [`["${id(1).toUpperCase()}"]`, `The UUID ${id(1)} appears twice`, '2:1'],
    [`[canonical-tests]\n"${id(1)}" = true`, `The UUID ${id(1)} appears twice`, '1:1'],
    [`"${id(2)}" = false`, `${id(2)} is inside the table ${table}`, '2:1'],
    ['=======\ninclude = false', 'merge-conflict marker', '2:1'],
    ['include =\u00a0false', 'invisible character, U+00A0', '2:10'],
    ['\uFEFFinclude = false', 'invisible character, U+FEFF', '2:1'],
    ['description = “a”', 'curly', '2:15'],
    ['# a note\rinclude = false', 'carriage return alone', '2:9'],
    ['```', 'Markdown code fence', '2:1'],
  ]
  testRefusals(
    rows.map(([lines, says, at]) => ({
      name: JSON.stringify(lines),
      testsToml: `${table}\n${lines}\n`,
      says,
      at: `${TOML}:${at}`,
    })),
  )
})

describe('at the start of tests.toml', () => {
  testRefusals([
    {
      name: 'a second byte-order mark',
      testsToml: `\uFEFF\uFEFF${table}`,
      says: 'U+FEFF',
      at: `${TOML}:1:1`,
    },
  ])
})

describe('in JSON', () => {
  const rows = [
    ['[NaN]', 'NaN is not a JSON value', '1:2'],
    ['[-Infinity]', '-Infinity is not a JSON value', '1:2'],
    ['[True]', 'True must be in lower case', '1:2'],
    ['[1e-999]', 'out of range', '1:2'],
    ['[\u00a0]', 'invisible character, U+00A0', '1:2'],
    ['{“cases”: []}', 'curly', '1:2'],
    ['```json\n[]\n```', 'Markdown code fence', '1:1'],
    ['\r\n', 'the file is empty', '1:1'],
  ]
  testRefusals([
    ...rows.map(([text, says, at]) => ({
      name: JSON.stringify(text),
      files: { [OWN]: text },
      says,
      at: `${OWN}:${at}`,
    })),
    ...[
      ['tests\\a.test.ts', 'has a backslash'],
      ['tests\tally.test.ts', 'has a control character'],
      ['a.test.ts ', 'ends with a space'],
    ].map(([name, says]) => ({
      name: `${JSON.stringify(name)} as files.test`,
      files: { '.meta/config.json': { files: { test: [name] } } },
      says,
      at: '.meta/config.json:3',
    })),
  ])
})

test.for([
  ['in two letter cases', [id(7), id(7).toUpperCase()].map((uuid) => makeCase(3, { uuid })), 12],
  ['in an own case and a canonical one', [makeCase(1, { uuid: id(1), description: 'a copy' })], 3],
] as const)('one UUID %s gets a warning', async ([, cases, line]) => {
  const canonical = [makeCase(1, { uuid: id(1) })]
  const track = makeTrack({ one: { cases: canonical, files: { [OWN]: [...cases] } } })
  const { exitCode, stderr } = await run(track, 'generate --all')
  expect(stderr).toMatch(new RegExp(`${OWN}:${line}:\\d+: warning: .*is used twice`))
  expect(exitCode).toBe(0)
})

test('a setting that has slipped into a table', async () => {
  const track = makeSavedTrack().write({ 'trackgen.toml': '[lint]\noff = []\ntarget = "lua"\n' })
  const { stderr } = await run(track, 'generate --all')
  expect(stderr).toMatch(/^trackgen.toml:3:1: error: .*"target".*\n.*Move it above the first/)
})

describe.for([
  {
    name: 'a legacy code page',
    save: (text: string) => Buffer.from(text, 'latin1'),
    says: 'bytes that are not valid UTF-8',
  },
  {
    name: 'a line that PowerShell appended in UTF-16',
    save: (text: string) => Buffer.concat([Buffer.from(text), Buffer.from('\r\n', 'utf16le')]),
    says: 'bytes that are not valid UTF-8',
  },
  {
    name: 'merge-conflict markers',
    save: (text: string) => `<<<<<<< HEAD\r\n${text}=======\r\n${text}>>>>>>> main\r\n`,
    says: 'merge-conflict markers',
  },
])('$name', ({ save, says }) => {
  const names = Object.keys(INPUTS).filter((name) => !name.endsWith('.ts'))

  test.for(names)('in %s is named by an update, which leaves the file alone', async (name) => {
    const track = makeSavedTrack().write({ [name]: save(INPUTS[name]) })
    const before = track.snapshot()[name]
    const env = { PROBLEM_SPECIFICATIONS: makeUpstreamAhead().root }
    const { exitCode, stderr } = await run(
      track,
      'trackgen sync -uy --metadata --tests include',
      env,
    )
    expect(stderr).toMatch(new RegExp(`^${name}:\\d+:\\d+: error: .*${says}`, 'm'))
    expect(exitCode).toBe(2)
    expect(track.snapshot()[name]).toBe(before)
  })
})
