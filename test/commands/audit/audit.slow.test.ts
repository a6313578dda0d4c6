import fs from 'node:fs'
import { execa } from 'execa'
import { expect, it } from 'vitest'
import { cleanEnv, repository, run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const year = (n, number, expected) =>
  makeCase(n, { property: 'leapYear', input: { year: number }, expected })
const LEAP = {
  cases: [year(1, 1996, true), year(2, 1997, false), year(3, 1900, false)],
  example: 'export const isLeap = (year: number) => year % 4 === 0',
}

/** A checkout that knows nothing of trackgen, and an upstream for it. */
function checkout(exercises) {
  const files = {
    solution: ['%{kebab_slug}.ts'],
    test: ['%{kebab_slug}.test.ts'],
    example: ['.meta/proof.ci.ts'],
  }
  const track = new Folder({ 'config.json': { files, exercises: { practice: [] } } })
  const upstream = new Folder()
  for (const [slug, { cases, example = '', toml, more = {} }] of Object.entries(exercises)) {
    if (cases)
      upstream.write({ [`exercises/${slug}/canonical-data.json`]: { exercise: slug, cases } })
    const own = {
      [`${slug}.test.ts`]: "import { xit } from '@jest/globals'\n",
      '.meta/proof.ci.ts': example,
      ...(toml !== null && {
        '.meta/tests.toml': toml ?? cases?.map((item) => `[${item.uuid}]\n`).join('') ?? '',
      }),
      ...more,
    }
    for (const name in own) track.write({ [`exercises/practice/${slug}/${name}`]: own[name] })
  }
  const command = (...words) => ['trackgen', 'audit', track.root, '-p', upstream.root, ...words]
  return { track, upstream, command }
}

it("passes on the track's own choice of cases, and changes nothing", async () => {
  const toml = `[${uuid(1)}]\n[${uuid(2)}]\n[${uuid(3)}]\ninclude = false\n`
  const { track, upstream, command } = checkout({
    leap: { ...LEAP, toml },
    bob: { cases: [makeCase(1)], toml: null },
    'robot-name': {},
    novel: { cases: [makeCase(1)] },
  })
  const before = track.snapshot()
  const { exitCode, stdout } = await run(upstream, command('--types', '--mutate'))

  expect(stdout.split('\n')).toEqual([
    'ok   leap: 2 tests passed, 2 of 2 changes caught',
    'skip bob: no tests.toml',
    'skip novel: no library generator',
    'skip robot-name: no canonical data',
    '1 of 1 exercise passed with the target jest-typescript (2 tests passed).',
    'Types: no error in 1 of 1 exercise.',
    'Mutation: 2 of 2 changes made a test fail.',
    'Cases: 2 caught every change, 0 had no value to change, 0 already failed.',
  ])
  expect(exitCode).toBe(0)
  expect(track.snapshot()).toEqual(before)
})

it('reports failing tests, type errors, survivors and broken exercises, all in one run', async () => {
  const operations = [
    { operation: 'push', value: 1 },
    { operation: 'count', expected: 1 },
    { operation: 'pop', expected: 1 },
  ]
  const { track, command } = checkout({
    bob: { cases: [makeCase(1)], more: { '.meta/config.json': '{,}' } },
    darts: {
      cases: [makeCase(1, { property: 'score', input: { x: 1 }, expected: 1 })],
      example: 'export const score = (x: string) => x',
    },
    leap: LEAP,
    'linked-list': {
      cases: [makeCase(1, { input: { operations }, expected: {} })],
      example: 'export class LinkedList extends Array { count = () => this.length }',
    },
    // The library's module reads only `sequence`.
    prism: {
      cases: [makeCase(1, { property: 'findSequence', expected: { sequence: [1], turns: 2 } })],
      example: 'export const findSequence = (id: number) => [id]',
    },
  })
  const { exitCode, exercises, problems } = await runJson(track, command('--types', '--mutate'))

  expect(exitCode).toBe(2)
  expect(exercises).toMatchObject([
    { slug: 'bob', status: 'failed', passed: 0 },
    {
      slug: 'darts',
      status: 'failed',
      passed: 1,
      typeErrors: [expect.stringMatching(/^expect\(score\(1\)\).*\n.*'number' is not assignable/)],
    },
    {
      slug: 'leap',
      status: 'failed',
      failures: ['Leap -> case 3'],
      mutation: { changes: 2, failed: 2, failing: ['case 3'] },
    },
    { slug: 'linked-list', status: 'passed', mutation: { changes: 2, failed: 2, caught: 1 } },
    {
      slug: 'prism',
      status: 'failed',
      mutation: {
        changes: 2,
        failed: 1,
        caught: 0,
        survivors: [{ case: 'case 1', at: 'expected.turns' }],
      },
    },
  ])
  expect(problems).toMatchObject([
    { exercise: 'bob', file: 'exercises/practice/bob/.meta/config.json', line: 1 },
    { exercise: 'darts', message: 'The suite has 1 type error.' },
    { exercise: 'leap', message: 'The example solution fails 1 test.' },
    {
      exercise: 'prism',
      message: 'The test of "case 1" still passes when expected.turns is changed.',
    },
  ])
})

it('says what is wrong with its arguments', async () => {
  const { track, upstream, command } = checkout({ leap: { ...LEAP, toml: null } })
  const faults = [
    [['trackgen', 'audit', upstream.path('nowhere')], 2, 'There is no track in'],
    [command('laep'), 2, 'Did you mean "leap"?'],
    [command('--target', 'jest-javascript', '--types'), 2, 'have no types to check'],
    [command(), 1, 'There is no exercise to audit.'],
  ]
  for (const [words, exitCode, message] of faults)
    expect(await run(track, words)).toMatchObject({
      exitCode,
      stderr: expect.stringContaining(message),
    })
})

it("prefers the track's TypeScript, and says so if there is none or it is of no use", async () => {
  const { track, command } = checkout({ leap: LEAP })
  // An installed trackgen has no TypeScript beside it.
  const installed = new Folder({ 'package.json': fs.readFileSync(`${repository}/package.json`) })
  for (const name of ['dist/cli', 'scripts']) installed.copy(`${repository}/${name}`, name)
  const { stderr } = await execa(
    process.execPath,
    ['scripts/trackgen.js', ...command('--types').slice(1)],
    {
      cwd: installed.root,
      env: { ...cleanEnv, NODE_PATH: undefined },
      reject: false,
    },
  )
  expect(stderr).toContain(
    '--types needs typescript, which is not installed in the track or next to trackgen.',
  )

  track.write({
    'node_modules/typescript/package.json': {},
    'node_modules/typescript/index.js': '',
  })
  expect((await run(track, command('--types'))).stderr).toContain('has no compiler API')
})
