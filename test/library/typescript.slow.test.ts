import fs from 'node:fs'
import path from 'node:path'
import { ESLint } from 'eslint'
import ts from 'typescript'
import tsEslint from 'typescript-eslint'
import { expect, it } from 'vitest'
import { repository, runJson } from '../helpers/cli.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeCase, makeTrack, upstreamExercises } from '../helpers/track.ts'
import { modules } from './library.ts'

/** The settings with which the site compiles a solution before it runs the tests. */
const compilerOptions = {
  strict: true,
  target: 'ES2020',
  lib: ['ES2020', 'dom'],
  module: 'Node16',
  isolatedModules: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
  types: [],
}

async function withStubs(exercises, style = 2) {
  const track = makeTrack(exercises, `target = "jest-typescript"\nstyle = ${style}\n`)
  track.write({ 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions } })
  const { stubs, problems } = await runJson(track, 'trackgen stub * -u')
  expect(problems).toEqual([])
  return { track, stubs: stubs.map(({ file }) => track.path(file)) }
}

it.skipIf(lacksUpstream())("every module's stub compiles with the site's settings", async () => {
  const exercises = upstreamExercises()
  for (const slug in exercises) exercises[slug].generator = modules[slug]
  const { track, stubs } = await withStubs(exercises)
  expect(stubs).toHaveLength(Object.keys(modules).length)

  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, track.root)
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(stubs, options))
  expect(errors.map(({ file, messageText }) => [file?.fileName, messageText])).toEqual([])
})

it.each([1, 2])('suites and their helpers pass typed lint rules in style %i', async (style) => {
  const giving = (expected, generator) => ({ cases: [makeCase(1, { expected })], generator })
  const constant = { input: { list: [1], predicate: 'fn(x) -> true' }, expected: [1] }
  const exercises = {
    words: giving(['b', 'a'], '{ unordered: true }'),
    records: giving([{ a: 0 }, { a: -1 }], '{ unordered: true }'),
    deep: giving([[1, 2], [3]], "{ unordered: 'deep' }"),
    sets: giving([{ a: [1] }, { a: [2] }], "{ unordered: 'deep', as: { a: 'set' } }"),
    near: giving([1.5], '{ tolerance: 0.01 }'),
    strain: { cases: [makeCase(1, constant)], generator: modules.strain },
  }
  const { track } = await withStubs(exercises, style)
  expect((await runJson(track, 'generate --all')).problems).toEqual([])
  fs.symlinkSync(path.join(repository, 'node_modules'), track.path('node_modules'))

  const parserOptions = { project: true, tsconfigRootDir: track.root }
  const eslint = new ESLint({
    cwd: track.root,
    overrideConfigFile: true,
    overrideConfig: [
      ...tsEslint.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions } },
    ],
  })
  const results = await eslint.lintFiles('exercises/**/*.test.ts')
  expect(results).toHaveLength(Object.keys(exercises).length)
  expect(
    results.flatMap(({ filePath, messages }) => messages.map(({ message }) => [filePath, message])),
  ).toEqual([])
})
