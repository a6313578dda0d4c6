import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../helpers/cli.ts'

const source = path.join(repository, 'src')
const page = fs.readFileSync(path.join(repository, 'docs/architecture.md'), 'utf8')
const [table] = /^\| Folder [^]*?\n\n/m.exec(page)
const layers = [...table.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name)
const layerOf = (file: string) => layers.indexOf(path.relative(source, file).split(path.sep)[0])

test('architecture.md lists every folder of src', () => {
  const folders = fs.readdirSync(source).filter((name) => !name.includes('.'))
  expect(layers.toSorted()).toEqual(folders.sort())
})

test('imports run one way', () => {
  const files = fs
    .readdirSync(source, { recursive: true })
    .map((name) => path.join(source, name))
    .filter((file) => file.endsWith('.ts') && layerOf(file) !== -1)
  const imports = files.flatMap((file) =>
    [...fs.readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.\.\/[^']+)'/g)].map(
      ([, wanted]) => [file, path.resolve(path.dirname(file), wanted)],
    ),
  )
  expect(imports.length).toBeGreaterThan(100)
  expect(imports.filter(([file, wanted]) => layerOf(wanted) > layerOf(file))).toEqual([])
})
