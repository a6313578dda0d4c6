import fs from 'node:fs'
import path from 'node:path'
import { noCase } from 'change-case'
import { expect, test } from 'vitest'
import { BUILT_IN_TARGETS } from '../../src/languages/registry.ts'
import { descendantsOf, parseModule } from '../../src/support/modules/syntax-tree.ts'
import { repository } from '../helpers/cli.ts'

const source = path.join(repository, 'src')
const page = fs.readFileSync(path.join(repository, 'ARCHITECTURE.md'), 'utf8')
/** The folders in the page's tree, each as `layer` or `layer/folder`, from the top down. */
const documented = [.../^src\/\n([^`]*)/m.exec(page)![1].matchAll(/^( +)([\w<>-]+)\//gm)].reduce(
  (found: string[], [, margin, name]) => [
    ...found,
    margin.length === 2 ? name : `${found.at(-1)!.split('/')[0]}/${name}`,
  ],
  [],
)
const layers = documented.filter((name) => !name.includes('/'))
const foldersIn = (folder: string) =>
  fs.readdirSync(path.join(source, folder)).filter((name) => !name.includes('.'))
const languages = foldersIn('languages').filter((name) => !['shared', 'derived'].includes(name))

const modules = (fs.readdirSync(source, { recursive: true }) as string[])
  .map((name) => name.replaceAll(path.sep, '/'))
  .filter((name) => name.endsWith('.ts') && name !== 'index.ts')
  .map((name) => ({ name, text: fs.readFileSync(path.join(source, name), 'utf8') }))
const imports = modules.flatMap(({ name, text }) =>
  [...text.matchAll(/(?:from |import\()'(\.[^']+\.ts)'/g)].map(([, wanted]) => ({
    from: name.split('/'),
    to: path.posix.join(name, '..', wanted).split('/'),
  })),
)

test('ARCHITECTURE.md shows the folders of src', () => {
  const folders = foldersIn('.').flatMap((layer) => [
    layer,
    ...foldersIn(layer).map((name) =>
      layer === 'languages' && languages.includes(name)
        ? 'languages/<language>'
        : `${layer}/${name}`,
    ),
  ])
  expect(documented.toSorted()).toEqual([...new Set(folders)].sort())
})

test('imports run downwards', () => {
  expect(imports.length).toBeGreaterThan(100)
  expect(imports.filter(({ from, to }) => layers.indexOf(to[0]) < layers.indexOf(from[0]))).toEqual(
    [],
  )
})

test('there is no import cycle, even among types', () => {
  const importsOf = new Map(modules.map(({ name }) => [name, [] as string[]]))
  for (const { from, to } of imports) importsOf.get(from.join('/')).push(to.join('/'))
  const cycles: string[] = []
  const visited = new Set<string>()
  const visit = (name: string, chain: string[]) => {
    if (chain.includes(name)) cycles.push([...chain.slice(chain.indexOf(name)), name].join(' -> '))
    if (visited.has(name)) return
    visited.add(name)
    for (const next of importsOf.get(name)) visit(next, [...chain, name])
  }
  for (const { name } of modules) visit(name, [])
  expect(cycles).toEqual([])
})

test('a suite is rendered in one place, and a subset of it in one other', () => {
  const renderers = imports.filter(({ to }) => to.join('/') === 'engine/layout/regions.ts')
  expect(renderers.map(({ from }) => from.join('/')).sort()).toEqual([
    'engine/plan/draft.ts',
    'engine/plan/subset.ts',
  ])
})

test('no two exported types have the same name', () => {
  const names = modules.flatMap(
    ({ text }) => text.match(/(?<=^export (?:interface|type|class) )\w+/gm) ?? [],
  )
  expect(names).toContain('Target')
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([])
})

test('only the table of style options compares style numbers', () => {
  const templates = path.join(repository, 'templates')
  const files = (fs.readdirSync(templates, { recursive: true }) as string[])
    .filter((name) => name.endsWith('.eta'))
    .map((name) => ({ name, text: fs.readFileSync(path.join(templates, name), 'utf8') }))
  const comparing = [...modules, ...files].filter(({ text }) =>
    /\bstyle (?:[<>]=?|[=!]==) (?:\d|first)/.test(text),
  )
  expect(comparing.map(({ name }) => name)).toEqual(['engine/code/style.ts'])
})

test('every source file that ARCHITECTURE.md names exists', () => {
  const named = page.match(/(?<=`)(?:src|test)\/[\w/.-]+(?=`)/g)
  expect(named.length).toBeGreaterThan(10)
  expect(named.filter((name) => !fs.existsSync(path.join(repository, name)))).toEqual([])
})

test("only the registry imports from a language's folder", () => {
  const importers = imports
    .filter(
      ({ from, to }) => to[0] === 'languages' && languages.includes(to[1]) && from[1] !== to[1],
    )
    .map(({ from }) => from.join('/'))
  expect([...new Set(importers)]).toEqual(['languages/registry.ts'])
})

test('no code outside languages/ names a language or a target', () => {
  const names = new Set([
    ...languages,
    ...Object.keys(BUILT_IN_TARGETS).flatMap((name) => name.split('-')),
  ])
  const mentions = modules
    .filter(({ name }) => !name.startsWith('languages/'))
    .flatMap(({ name, text }) =>
      descendantsOf(parseModule(text).program)
        .filter(({ type }) =>
          /^(?:Identifier|StringLiteral|RegExpLiteral|TemplateElement)$/.test(type),
        )
        .flatMap(({ start, end }) => {
          const code = text.slice(start!, end!).replace(/(?<=Java|Type)Script/g, 'script')
          return noCase(code)
            .split(' ')
            .filter((word) => names.has(word))
        })
        .map((word) => `${name}: ${word}`),
    )
  // Generators are TypeScript modules, whatever the track's language.
  expect(mentions).toEqual([
    'support/modules/compile.ts: typescript',
    'support/modules/syntax-tree.ts: typescript',
  ])
})
