import { expect, test } from 'vitest'
import { ModuleLoader } from '../../../src/support/modules/loader.ts'
import { Folder } from '../../helpers/folder.ts'

const HEAD = "// A note.\r\nimport type {\n  Generator,\n} from 'trackgen'\n\n"

const load = (source: string, files = {}) =>
  new ModuleLoader().loadDefault(new Folder(files).path('module.ts'), source)

test.each([
  ['no types', '{ a: 1 }'],
  ['an annotation', '{ a: ((x: number) => x)(1) }'],
  ['an assertion', '{ a: 1 as number }'],
  ['a type argument that JavaScript would take for comparisons', '{ a: Number<Object>(1) }'],
  ['strict mode', '{ a: (function () { return this ? 0 : 1 })() }'],
])('a lone object with %s has its meaning in TypeScript', (_, object) => {
  for (const end of ['', ';\n', ' satisfies Generator\n'])
    expect(load(`${HEAD}export default ${object}${end}`)).toEqual({ a: 1 })
})

test('an export in a comment is none', () => {
  expect(load('// export default { a: 1 }')).toBeUndefined()
})

test('a lone object can be imported, and can import', async () => {
  const files = { 'other.ts': 'export default { a: 1 }' }
  expect(load("import other from './other.ts'\nexport default other", files)).toEqual({ a: 1 })
  const { later } = load("export default { later: import('./other.ts') }", files)
  expect((await later).default).toEqual({ a: 1 })
})

test.each([
  ['missing()', 'missing is not defined'],
  ['await (1)', 'top-level "await"'],
])('a lone object with %s fails at its line', (code, message) => {
  expect(() => load(`${HEAD}export default {\n  a: ${code} }`)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(message),
      problem: expect.objectContaining({ line: 7 }),
    }),
  )
})
