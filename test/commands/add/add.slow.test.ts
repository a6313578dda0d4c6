import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { decisionsIn } from '../sync/support.ts'
import { commitAll, makeUpstream } from '../../track/upstream/support.ts'

const ONE = 'exercises/practice/one'
const cases = [makeCase(1), makeCase(2, { reimplements: uuid(1) })]
const year = (n, value, expected) =>
  makeCase(n, { property: 'leapYear', input: { year: value }, expected })

it('leads from an empty folder to a verified exercise in a track that lints', async () => {
  const track = new Folder()
  const { env } = makeUpstream({
    leap: [year(1, 1996, true), year(2, 1900, false)],
    'hello-world': [makeCase(3, { property: 'hello', input: {}, expected: 'Hello, World!' })],
  })
  expect((await run(track, 'trackgen init')).stdout).toContain('add-practice-exercise hello-world')
  expect(await runJson(track, 'add-practice-exercise leap', env)).toMatchObject({
    exitCode: 0,
    generator: 'library',
    tests: 2,
  })
  expect(track.read('exercises/practice/leap/leap.ts')).toContain(
    'export function isLeap(year: number): boolean {',
  )
  expect((await runJson(track, 'trackgen lint')).problems).toMatchObject([{ rule: 'hello-world' }])

  const solve = (body) =>
    track.write({
      'exercises/practice/leap/.meta/proof.ci.ts': `export const isLeap = (year) => ${body}`,
    })
  expect((await run(solve('year % 4 === 0'), 'trackgen verify leap')).exitCode).toBe(1)
  expect(
    await runJson(solve('year % 4 === 0 && year % 100 !== 0'), 'trackgen verify leap'),
  ).toMatchObject({ exitCode: 0, problems: [] })

  await run(track, 'add-practice-exercise hello-world', env)
  for (const command of ['trackgen lint', 'trackgen sync', 'generate --all --check'])
    expect(await run(track, command, env)).toMatchObject({ exitCode: 0, stderr: '' })
})

describe('a new exercise', () => {
  it('has its entry, docs, config, cases, pin, starter and skeleton', async () => {
    const config =
      '{\r\n\t"x": 1.0, "exercises": {\r\n\t\t"practice": [\r\n\t\t\t{"slug":"old"}\r\n\t\t]\r\n\t}\r\n}'
    const track = makeTrack({}).write({
      'config.json': config,
      'templates/skeleton/package.json.eta':
        '{ "name": <%= `@ours/${it.slug}` %>, "about": <%= it.blurb %> }\n',
      'templates/skeleton/bin/%{pascal_slug}.bin': Buffer.from([0, 255]),
      'templates/skeleton/.meta/config.json': { custom: { flag: true } },
    })
    fs.chmodSync(track.path('templates/skeleton/bin/%{pascal_slug}.bin'), 0o755)
    const { upstream, env } = makeUpstream({
      one: [makeCase(1), { ...cases[1], description: 'two\nthrow 1 \u2028 throw 2' }],
    })
    const commit = commitAll(upstream)
    const { exitCode, stdout } = await run(
      track,
      'add-practice-exercise one -a ann -a bo -d 4',
      env,
    )
    expect(exitCode).toBe(0)
    expect(stdout).toMatch(
      /Left to do:\n.*generators\/one\.ts.*\n.*proof\.ci\.ts: Write the example solution/,
    )

    expect(
      track.read('config.json').replace(/,\r\n\t{3}\{\r\n\t{4}"slug": "one".*?\r\n\t{3}\}/s, ''),
    ).toBe(config)
    expect(JSON.parse(track.read('config.json')).exercises.practice[1]).toEqual({
      slug: 'one',
      name: 'The one',
      uuid: expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-4/),
      practices: [],
      prerequisites: [],
      difficulty: 4,
    })
    expect(Object.entries(JSON.parse(track.read(`${ONE}/.meta/config.json`)))).toEqual([
      ['authors', ['ann', 'bo']],
      ['files', { solution: ['one.ts'], test: ['one.test.ts'], example: ['.meta/proof.ci.ts'] }],
      ['blurb', 'About one.'],
      ['custom', { flag: true }],
    ])
    expect(track.read(`${ONE}/.docs/instructions.md`)).toBe('# Instructions\n\nSolve one.\n')
    expect(decisionsIn(track)).toEqual({ 1: false, 2: true })
    expect(track.read('canonical-data/commits.toml')).toContain(commit)
    expect(track.read('generators/one.ts')).toMatch(
      /double\(number\), in 1 case.*input: \{"number": 2\}\n.*expected: 4/s,
    )
    expect(JSON.parse(track.read(`${ONE}/package.json`))).toEqual({
      name: '@ours/one',
      about: 'About one.',
    })
    expect(track.snapshot()[`${ONE}/bin/One.bin`]).toBe('\0\xff')
    expect(fs.statSync(track.path(ONE, 'bin/One.bin')).mode & 0o100).toBeTruthy()
    expect((await run(track, 'generate one --check')).exitCode).toBe(0)
  })

  it('without canonical data has every path filled, and says to write the suite', async () => {
    const files = { editor: ['lib/%{snake_slug}.d.ts'], invalidator: ['build.txt'] }
    const track = makeTrack({}).write({ 'config.json': { files, exercises: {} } })
    const { env } = makeUpstream({ one: undefined })
    const { stdout } = await run(track, 'add-practice-exercise one', env)
    expect(stdout).toContain('one.test.ts: Write the suite by hand: there is no canonical data.')
    const lists = JSON.parse(track.read(`${ONE}/.meta/config.json`)).files
    expect(Object.keys(lists)).toEqual(['solution', 'test', 'example', 'editor', 'invalidator'])
    expect(
      Object.values(lists)
        .flat()
        .filter((name) => !track.has(`${ONE}/${name}`)),
    ).toEqual([])
    expect(
      ['generators', 'canonical-data', `${ONE}/.meta/tests.toml`].filter((name) => track.has(name)),
    ).toEqual([])

    const { gaps } = await runJson(track, 'add-practice-exercise our-own-idea', env)
    expect(gaps.map(({ todo }) => todo)).toEqual(
      expect.arrayContaining(['Write the instructions.', 'Write the blurb.']),
    )
  })

  it('in a language that no target supports has cases and empty files', async () => {
    const track = new Folder({
      'config.json': {
        files: {
          solution: ['%{pascal_slug}.cs'],
          test: ['Tests.cs'],
          example: ['.meta/Example.cs'],
        },
        exercises: {},
      },
    })
    expect(
      (await run(track, 'add-practice-exercise one', makeUpstream({ one: cases }).env)).exitCode,
    ).toBe(0)
    expect(track.snapshot()).toMatchObject({ [`${ONE}/One.cs`]: '', [`${ONE}/Tests.cs`]: '' })
    expect(decisionsIn(track)).toEqual({ 1: false, 2: true })
    expect(track.has('generators')).toBe(false)
  })

  it("gets a starter where the library generator contains another language's code", async () => {
    const track = makeTrack({}, 'target = "lua"')
    const { env } = makeUpstream({ react: cases, leap: [year(1, 4, true)] })
    expect((await runJson(track, 'add-practice-exercise react', env)).generator).toBe('starter')
    expect((await runJson(track, 'add-practice-exercise leap', env)).generator).toBe('library')
  })

  it('is finished by a second run, if the first was killed', async () => {
    const track = makeTrack({})
    const { env } = makeUpstream({ one: cases })
    const config = track.read('config.json')
    await run(track, 'add-practice-exercise one', env)
    const whole = track.snapshot()
    track.write({ 'config.json': config }).remove(`${ONE}/one.ts`).remove('canonical-data')
    expect((await run(track, 'add-practice-exercise one', env)).exitCode).toBe(0)
    expect(track.snapshot()).toEqual({
      ...whole,
      'config.json': expect.stringContaining('"slug": "one"'),
    })
  })
})

describe('a refusal', () => {
  const exercises = {
    practice: [{ slug: 'has' }],
    concept: [{ slug: 'idea' }],
    foregone: ['never'],
  }
  function setUp() {
    const { upstream, env } = makeUpstream({ one: cases, old: cases, grep: cases, leap: cases })
    upstream.write({ 'exercises/old/.deprecated': 'Use one instead.' })
    return { track: makeTrack({}).write({ 'config.json': { exercises } }), env }
  }

  it.each([
    ['has --force', 'already has the exercise "has"', {}],
    ['idea', 'as a concept exercise', {}],
    ['never --force', '"never" is foregone', {}],
    ['old', 'Use one instead.', {}],
    ['laep', 'Did you mean "leap"?', {}],
    ['../one', 'is not a slug', {}],
    ['one -d 11', 'from 1 to 10', {}],
    ['one', 'one.ts: error: This file already exists', { [`${ONE}/one.ts`]: 'mine' }],
    [
      'one',
      'The generator fails',
      { 'generators/one.ts': 'export default { test() { throw 1 } }' },
    ],
    ['one', "outside the exercise's folder", { 'config.json': { files: { editor: ['../x'] } } }],
    ['one', 'Cannot write the file', { 'canonical-data': 'a file where a folder must go' }],
  ])('of %s says: %s', async (args, message, files) => {
    const { track, env } = setUp()
    const entries = () => fs.readdirSync(track.root, { recursive: true }).sort()
    const before = [track.write(files).snapshot(), entries()]
    const result = await run(track, `add-practice-exercise ${args}`, env)
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) })
    expect([track.snapshot(), entries()]).toEqual(before)
  })

  it('of a deprecated exercise or a likely typo is overridden by --force', async () => {
    const { track, env } = setUp()
    for (const slug of ['old', 'laep']) {
      expect((await run(track, `add-practice-exercise ${slug} --force`, env)).exitCode).toBe(0)
      expect(track.has(`exercises/practice/${slug}/${slug}.ts`)).toBe(true)
    }
  })
})
