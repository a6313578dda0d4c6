import fs from 'node:fs'
import path from 'node:path'
import { noCase } from 'change-case'
import { expect, test } from 'vitest'
import { BUILT_IN_TARGETS } from '../../src/languages/registry.ts'
import { descendantsOf, parseModule } from '../../src/support/modules/syntax-tree.ts'
import { repository } from '../helpers/cli.ts'

const source = path.join(repository, 'src')
const page = fs.readFileSync(path.join(repository, 'docs/architecture.md'), 'utf8')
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

test('architecture.md shows the folders of src', () => {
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

test('the layers of adopting and syncing have no import cycle', () => {
  const reachedFrom = (name: string) => {
    const reached = new Set([name])
    const found = new Set<string>()
    for (const file of reached)
      for (const { to } of imports.filter(({ from }) => from.join('/') === file)) {
        reached.add(to.join('/'))
        found.add(to.join('/'))
      }
    return found
  }
  const checked = modules.filter(({ name }) =>
    /^(?:learner|checks|pairing|reader|commands\/(?:adopt|sync|status))\//.test(name),
  )
  expect(checked.length).toBeGreaterThan(50)
  expect(checked.map(({ name }) => name).filter((name) => reachedFrom(name).has(name))).toEqual([])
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
