import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { lint } from '../../../src/index.ts'
import { RULES } from '../../../src/commands/lint/rules.ts'
import { cleanEnv, repository } from '../../helpers/cli.ts'
import type { Folder } from '../../helpers/folder.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { faults } from './faults.ts'
import { all, KETTLE, LEAP, remove, set, validTrack, write, type Change } from './valid-track.ts'

beforeEach(() => {
  for (const [name, value] of Object.entries(cleanEnv)) vi.stubEnv(name, value)
  return () => vi.unstubAllEnvs()
})

async function findingsAfter(change: Change, track = validTrack()) {
  change(track)
  return (await lint({ trackDir: track.root })).problems
}

function placeOf(track: Folder, file: string, at?: string) {
  if (at === undefined) return { file: track.path(file), line: 1, column: 1 }
  const text = track.read(file)
  expect(text).toContain(at)
  const lines = text.slice(0, text.lastIndexOf(at)).split('\n')
  return { file: track.path(file), line: lines.length, column: lines.at(-1)!.length + 1 }
}

describe('one mistake produces one finding', () => {
  test.for(faults)('%s: %s', async ([rule, says, change, file, at]) => {
    const track = validTrack()
    const findings = await findingsAfter(change, track)
    expect(findings).toMatchObject([{ rule, ...placeOf(track, file, at) }])
    expect(`${findings[0].message} ${findings[0].hint}`).toContain(says)
  })

  test('every rule has such a test', () => {
    expect(new Set(faults.map(([rule]) => rule))).toEqual(new Set(Object.keys(RULES)))
  })
})

const PRACTICE = `${LEAP}/.meta/config.json`

// prettier-ignore
test.for<[string, Change]>([
  ['the valid track', () => {}],
  ["keys of the track's own", set(PRACTICE, { custom: { blurp: 1 }, benchmarks: true })],
  ['a practice exercise without authors', set(PRACTICE, { authors: undefined, contributors: [] })],
  ['350 characters outside the BMP', set(PRACTICE, { blurb: '🫖'.repeat(350) })],
  ['no key features', set('config.json', { key_features: [] })],
  ['old topics', set('config.json', { 'exercises.practice.1.topics': null })],
  ['no test runner', set('config.json', { 'status.test_runner': false, test_runner: undefined })],
  ['no concepts at all', all(remove('concepts'), remove('exercises/concept'), set('config.json', { concepts: undefined, 'exercises.concept': undefined, 'exercises.practice.1.practices': [], 'exercises.practice.1.prerequisites': [] }))],
  ['an unfinished concept exercise', set('config.json', { 'exercises.concept.2.status': 'wip', 'exercises.concept.2.concepts': ['tea'], 'exercises.concept.2.prerequisites': [] })],
  ['tests in the solution file, in D', all(set('config.json', { slug: 'd', 'files.test': ['%{snake_slug}.x'] }), set(PRACTICE, { 'files.test': ['stub.x'] }))],
  ['an editor file that invalidates', all(write(`${LEAP}/a`, ''), set(PRACTICE, { 'files.editor': ['a'], 'files.invalidator': ['a'] }))],
  ['hidden folders and loose files', all(write('exercises/practice/.cache/a', ''), write('concepts/README.md', ''))],
  ['a snippet with the documented extension', all(set('config.json', { approaches: { snippet_extension: 'x' } }), remove(`${LEAP}/.approaches/chain/snippet.txt`), write(`${LEAP}/.approaches/chain/snippet.x`, 'a'))],
  ['look-alike headings', write('concepts/basics/about.md', '# A\n\n~~~sh\n# b\n~~~\n\n<!--\n#### c\n-->\n\n    # d\n')],
  ['a look-alike placeholder', write(`${KETTLE}/.docs/introduction.md.tpl`, '# A\n\n```elixir\n%{concept: tea}\n```\n')],
  ['a deprecated exercise without tests.toml', all(remove(`${LEAP}/.meta/tests.toml`), set('config.json', { 'exercises.practice.1.status': 'deprecated', 'exercises.practice.1.practices': [], 'exercises.practice.1.prerequisites': [] }))],
  ["the track's own case in tests.toml", all(write(`${LEAP}/.meta/tests.toml`, `[${uuid(7)}]\n`), write(`${LEAP}/.meta/additional_tests.json`, [makeCase(7)]))],
  ['a case that reimplements itself', write('exercises/practice/hello-world/.meta/tests.toml', '[a]\nreimplements = "a"\n')],
  ['CRLF line ends', (track) => Object.keys(track.snapshot()).forEach((name) => track.edit(name, (text) => text.replaceAll('\n', '\r\n')))],
])('no finding for %s', async ([, change]) => {
  expect(await findingsAfter(change)).toEqual([])
})

test('a value of any shape, anywhere in a config, gives readable findings, not a crash', async () => {
  const track = validTrack()
  const pathsIn = (value: unknown): string[] =>
    Object.entries(typeof value === 'object' ? value! : {}).flatMap(([key, item]) => [
      key,
      ...pathsIn(item).map((rest) => `${key}.${rest}`),
    ])
  const targets = ['config.json', PRACTICE, `${LEAP}/.approaches/config.json`].flatMap((file) =>
    pathsIn(JSON.parse(track.read(file))).map((key) => [file, key]),
  )
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('../..', '\0', [null], ''))
  const property = fc.asyncProperty(
    fc.constantFrom(...targets),
    values,
    async ([file, key], value) => {
      const before = track.read(file)
      const findings = await findingsAfter(set(file, { [key]: value }), track)
      track.write({ [file]: before })
      for (const { message, hint } of findings) {
        expect(`${message} ${hint}`).not.toMatch(/undefined|\[object/)
      }
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 150 })
})

test('docs/lint.md lists every rule with its severity', () => {
  const page = fs.readFileSync(path.join(repository, 'docs/lint.md'), 'utf8')
  const rows = [...page.matchAll(/^\| `([\w-]+)` +\| (error|warning) /gm)]
  expect(rows.map(([, rule, severity]) => [rule, severity]).sort()).toEqual(
    Object.entries(RULES).sort(),
  )
})
