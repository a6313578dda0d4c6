import { describe, expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { testRefusals } from '../../helpers/refusals.ts'
import { CLOSING, OPENING, suitePath, withSuite } from '../../helpers/shared-run.ts'
import { makeTrack, uuid } from '../../helpers/track.ts'

const SUITE = suitePath('twice')
const MODULE = 'generators/slug.ts'
const secondBody = (body: string) =>
  `{ test: ({ input }) => (input.number === 2 ? '${body}' : undefined) }`

describe.for(['prettier', 'oxfmt'])('%s', (formatter) => {
  const settings = `formatter = "${formatter}"`
  testRefusals(
    [
      {
        name: 'code that does not parse',
        generator: secondBody('f(,'),
        files: withSuite(`${OPENING}old\n${CLOSING}`),
        says: `the case "case 2" (${uuid(2)})`,
        at: MODULE,
        detail: 'f(,',
      },
      {
        name: 'an unclosed brace',
        generator: secondBody('if (x) {'),
        says: 'the case "case 2"',
        at: MODULE,
        detail: 'if (x) {',
      },
      {
        name: 'bad code in every case',
        generator: "{ test: () => 'f(,' }",
        says: 'the case "case 1"',
        at: MODULE,
        detail: 'f(,',
      },
      {
        name: 'helpers that do not parse',
        generator: "{ helpers: 'const = 1' }",
        says: 'helpers or template',
        at: MODULE,
        detail: 'const = 1',
      },
      {
        name: "one exercise's broken configuration",
        files: { '.prettierrc.json': '{' },
        says: "prettier's configuration",
        at: 'slug/.prettierrc.json',
      },
    ],
    settings,
  )

  test("follows the track's prettier configuration and .editorconfig", async () => {
    const track = makeTrack({ twice: {} }, settings).write({
      '.prettierrc.json': {
        endOfLine: 'crlf',
        overrides: [{ files: '*.test.ts', options: { singleQuote: true } }],
      },
      '.editorconfig': '[*]\nindent_style = tab\n',
    })
    await run(track, 'generate --all')
    expect(track.read(SUITE)).toContain(
      "\tit('case 1', () => {\n\t\texpect(double(1)).toEqual(2);\n",
    )
  })

  test('a suite in no language that it knows fails alone', async () => {
    const track = makeTrack(
      { odd: { files: { '.meta/config.json': { files: { test: ['a.odd'] } } } }, twice: {} },
      settings,
    )
    expect(await runJson(track, 'generate --all')).toMatchObject({
      exercises: [{ status: 'failed' }, { status: 'written' }],
      problems: [{ exercise: 'odd', message: expect.stringContaining(`${formatter} cannot run`) }],
    })
  })
})

describe.skipIf(lacksCommand('black'))('black, for which a suite with no test is invalid', () => {
  testRefusals(
    [
      {
        name: 'bad code in every case',
        generator: "{ test: () => 'f(,' }",
        says: 'the case "case 1"',
        at: MODULE,
      },
    ],
    'target = "python"',
  )
})

test('configuration above the track has no effect', async () => {
  const parent = new Folder({
    '.prettierrc': '{ "semi": false }',
    '.editorconfig': '[*]\nindent_size = 8\n',
  })
  parent.copy(makeTrack({ twice: {} }).remove('.prettierrc.json').root, 'track')
  await run(parent, 'generate --all -t track')
  expect(parent.read(`track/${SUITE}`)).toContain('\n    expect(double(1)).toEqual(2);\n')

  parent.write({ 'track/.editorconfig': '[*]\nindent_style = tab\n' })
  await run(parent, 'generate --all -t track')
  expect(parent.read(`track/${SUITE}`)).toContain('\n\t\texpect(double(1)).toEqual(2);\n')
})

test("a fault in the whole track's configuration is reported once", async () => {
  const track = makeTrack({ one: {}, two: {} }).write({ '.prettierrc.json': '{' })
  expect(await runJson(track, 'generate --all')).toMatchObject({
    exitCode: 2,
    problems: [{ file: '.prettierrc.json' }],
  })
})

test("oxfmt prefers its own configuration to prettier's", async () => {
  const track = makeTrack({ twice: {} }, 'formatter = "oxfmt"').write({
    '.oxfmtrc.json':
      '{ // a comment\n"useTabs": true, "overrides": [{ "files": ["*.test.ts"], "options": { "semi": false } }, { "files": ["src/**"], "options": { "singleQuote": true } }] }',
  })
  await run(track, 'generate --all')
  expect(track.read(SUITE)).toContain('\tit("case 1", () => {\n\t\texpect(double(1)).toEqual(2)\n')

  track.write({ '.oxfmtrc.json': '{\n"semi" false }' })
  expect((await runJson(track, 'generate --all')).problems).toMatchObject([
    { file: '.oxfmtrc.json', line: 2 },
  ])
})

test('"none" leaves the code as it was rendered', async () => {
  const track = makeTrack(
    { twice: { generator: "{ helpers: 'const  a=1' }" } },
    'formatter = "none"',
  )
  await run(track, 'generate --all')
  expect(track.read(SUITE)).toContain('\nconst  a=1\n')
})

test('a command formats the generated part alone; one that is missing or fails loses nothing', async () => {
  const using = (...command: string[]) => ({
    'trackgen.toml': `formatter = ${JSON.stringify(command)}`,
  })
  const track = makeTrack({ twice: {} }).write({
    ...using(process.execPath, 'shout.cjs'),
    'shout.cjs': `const fs = require('fs')
      for (const file of process.argv.slice(2)) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').toUpperCase())`,
    'fail.cjs': 'process.exit(3)',
    [SUITE]: `// quiet\n${OPENING}${CLOSING}`,
  })
  await run(track, 'generate --all')
  const suite = track.read(SUITE)
  expect(suite).toMatch(/^\/\/ quiet\n[^]*DOUBLE\(1\)/)

  for (const [settings, words] of [
    [using('no-such-formatter'), 'is not installed'],
    [using(process.execPath, 'fail.cjs'), 'exit code 3'],
  ] as const) {
    expect(await run(track.write(settings), 'generate --all')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(words),
    })
    expect(track.read(SUITE)).toBe(suite)
  }
})
