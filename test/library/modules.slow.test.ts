import { parse } from '@babel/parser'
import { traverseFast } from '@babel/types'
import { describe, expect, it } from 'vitest'
import { libraryCopy } from '../../src/commands/add/library-copy.ts'
import { loadGenerator } from '../../src/engine/generator/load.ts'
import { findLibraryGenerator } from '../../src/engine/generator/locate.ts'
import { ModuleLoader } from '../../src/support/modules/loader.ts'
import { runJson } from '../helpers/cli.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeCase, makeTrack, upstreamExercises } from '../helpers/track.ts'
import { modules } from './library.ts'

it('is small: a median of at most 6 non-blank lines, and at most 1,500 in all', () => {
  const sizes = Object.values(modules)
    .map((text) => text.split('\n').filter((line) => line.trim()).length)
    .sort((a, b) => a - b)
  expect(sizes.length).toBeGreaterThanOrEqual(142)
  expect(sizes[Math.floor(sizes.length / 2)]).toBeLessThanOrEqual(6)
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1500)
})

it('has modules that stand alone, drop no case and name none', () => {
  for (const [slug, text] of Object.entries(modules)) {
    expect(text.match(/^import .*/gm), slug).toEqual([
      expect.stringMatching(/^import type .* from 'trackgen'$/),
    ])
    expect(text, slug).toMatch(/ satisfies Generator\b.*\n$/)
    expect(text, slug).not.toMatch(/[\da-f]{8}-[\da-f]{4}|\b(?:uuid|description)\b/)
    // Without threads, a case of concurrency could not fail.
    if (slug !== 'bank-account') expect(text, slug).not.toContain('exclusions')
  }
})

it('holds code of one language only in the part for that language', () => {
  const loader = new ModuleLoader()
  const withCode = Object.keys(modules).filter((slug) => {
    const file = findLibraryGenerator(slug)
    const { generator } = loadGenerator({ loader, target: { language: 'another' } }, file)
    return ['test', 'helpers', 'imports', 'template'].some((field) => field in generator)
  })
  expect(withCode).toEqual([])
})

it.each(['javascript', 'python', 'lua'])(
  'gives a track only the parts for %s',
  async (language) => {
    const loader = new ModuleLoader()
    for (const slug of Object.keys(modules).filter((name) => modules[name].includes('languages'))) {
      const file = findLibraryGenerator(slug)
      const { languages = {}, ...common } = loader.loadDefault(file)
      const copy = loader.loadDefault(file, await libraryCopy(file, language))
      const hasPart = language in languages
      expect(Object.keys(copy.languages ?? {}), slug).toEqual(hasPart ? [language] : [])
      expect(copy, slug).toMatchObject(JSON.parse(JSON.stringify(common)))
    }
  },
)

it('refuses pseudo-code and steps that it does not know', async () => {
  const odd = 'launch(x)'
  const cell = { name: 'a', type: 'compute', inputs: [], compute_function: odd }
  const cases = {
    accumulate: { input: { list: [], accumulator: `(x) => ${odd}` } },
    'baffling-birthdays': { property: 'randomBirthdates', input: {}, expected: odd },
    'bank-account': { input: { operations: [{ operation: odd }] } },
    'circular-buffer': { input: { capacity: 1, operations: [{ operation: odd }] } },
    'complex-numbers': { property: 'exp', input: { z: [odd, 0] } },
    'diffie-hellman': { property: 'privateKeyIsRandom', input: {}, expected: odd },
    'dnd-character': { property: 'ability', input: {}, expected: `score >= ${odd}` },
    gigasecond: { property: 'isEqual', input: { moment: '2020-01-01' }, expected: odd },
    'linked-list': { input: { operations: [{ operation: odd }] } },
    'list-ops': { property: 'map', input: { list: [], function: `(x) -> ${odd}` } },
    react: { input: { cells: [cell], operations: [] } },
    'simple-cipher': { property: 'encode', input: { key: 'b', plaintext: 'a' }, expected: odd },
    'simple-linked-list': { input: { initialValues: [], operations: [{ operation: odd }] } },
    'split-second-stopwatch': { input: { commands: [{ command: odd }] } },
    strain: { input: { list: [], predicate: `fn(x) -> ${odd}` } },
    zipper: { input: { initialTree: null, operations: [{ operation: odd }] } },
  }
  const track = makeTrack(
    Object.fromEntries(
      Object.entries(cases).map(([slug, fields]) => [
        slug,
        { generator: modules[slug], cases: [makeCase(1, fields)] },
      ]),
    ),
  )
  const { problems } = await runJson(track, 'generate --all')
  const errors = problems.filter(({ severity }) => severity === 'error')
  expect(errors.map(({ exercise, message }) => [exercise, message])).toEqual(
    Object.keys(cases).map((slug) => [
      slug,
      expect.stringMatching(
        /Cannot parse the pseudo-code .*launch|launch.* is not in the generator's table/,
      ),
    ]),
  )
})

describe.skipIf(lacksUpstream())("on upstream's data", () => {
  const isCallOf = (node, names) =>
    node.type === 'CallExpression' && names.includes((node.callee.object ?? node.callee).name)
  const findAll = (root, isWanted) => {
    const found = []
    traverseFast(root, (node) => void (isWanted(node) && found.push(node)))
    return found
  }
  const isAssertion = ({ type, callee }) =>
    type === 'CallExpression' &&
    /^to[A-Z]/.test(callee.property?.name) &&
    findAll(callee, (node) => isCallOf(node, ['expect'])).length > 0

  it.each([
    ['vitest', 'test.ts', ['typescript']],
    ['jest-typescript', 'test.ts', ['typescript']],
    ['jest-javascript', 'spec.js', []],
  ])('gives each live case one test with an assertion, for %s', async (target, ending, plugins) => {
    const exercises = upstreamExercises()
    expect(Object.keys(modules).sort()).toEqual(Object.keys(exercises))
    for (const slug in exercises) exercises[slug].generator = modules[slug]
    const track = makeTrack(exercises, `target = "${target}"\n`)

    expect(await runJson(track, 'generate --all')).toMatchObject({ exitCode: 0, problems: [] })
    for (const [slug, { live }] of Object.entries(exercises)) {
      const text = track.read(`exercises/practice/${slug}/${slug}.${ending}`)
      const suite = parse(text, { sourceType: 'module', plugins })
      const tests = findAll(suite, (node) => isCallOf(node, ['it', 'xit', 'test', 'xtest']))
      expect(tests.filter((test) => findAll(test, isAssertion).length > 0).length, slug).toBe(live)
      expect(tests.length, slug).toBe(live)
      // JavaScript would parse a type argument as two comparisons.
      if (plugins.length === 0) expect(text, slug).not.toMatch(/\w<\w+>\(/)
    }
  })
})
