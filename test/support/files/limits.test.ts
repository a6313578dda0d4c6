import { describe, expect, test } from 'vitest'
import { writeChange } from '../../../src/support/files/change.ts'
import { readJson } from '../../../src/support/files/json.ts'
import { readToml } from '../../../src/support/files/toml.ts'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'

const LIMIT = 8 * 2 ** 20
const fileOf = (text: string) => new Folder({ file: text }).path('file')
const key = (parts: number, part = 'a') => Array(parts).fill(part).join('.')
const lists = (levels: number) => '['.repeat(levels) + ']'.repeat(levels)

describe.for([
  ['JSON lists', readJson, lists],
  ['JSON objects', readJson, (n) => `${'{"a":'.repeat(n)}1${'}'.repeat(n)}`],
  ['TOML lists', readToml, (n) => `a = ${lists(n - 1)}`],
  ['inline tables', readToml, (n) => `a = ${'{a='.repeat(n - 1)}1${'}'.repeat(n - 1)}`],
  ['a dotted key', readToml, (n) => `${key(n)} = 1.5`],
  ['a quoted key', readToml, (n) => `${key(n, '"=#\\""')} = 1`],
  ["a table's name", readToml, (n) => `[${key(n - 1)}]`],
  ['all at once', readToml, (n) => `[${key(20)}]\n${key(20, 'b')} = ${lists(n - 40)}`],
] as const)('nesting by %s', ([, read, nest]) => {
  test('may have 64 levels', () => {
    expect(read(fileOf(nest(64)))?.value).toBeTypeOf('object')
  })

  test.for([65, 1_000_000])('may not have %i', (levels) => {
    expect(() => read(fileOf(nest(levels)))).toThrow('nested deeper than the limit of 64')
  })
})

test('dots in strings, comments and numbers are no nesting', () => {
  const dots = '.'.repeat(100)
  const text = `# "${dots}
a = ["\\"${dots}", '\\', '${dots}', ${Array(100).fill('1.5').join(',')}]
b = ["""
${dots}\\"""${dots}"""", "${dots}", '''${dots}
${dots}''']`
  expect(readToml(fileOf(text))?.value.a).toHaveLength(103)
})

test.for([
  ['JSON', readJson, '{}'],
  ['TOML', readToml, '# empty'],
] as const)('a %s file may have 8 MiB, and no more', ([, read, text]) => {
  expect(read(fileOf(text.padEnd(LIMIT)))?.value).toEqual({})
  expect(() => read(fileOf(text.padEnd(LIMIT + 1)))).toThrow('larger than the limit of 8 MiB')
})

test('no file is written that could not be read again', async () => {
  const folder = new Folder()
  const change = { path: folder.path('file'), before: undefined, after: 'é'.repeat(LIMIT / 2 + 1) }
  await expect(writeChange(folder.root, change)).rejects.toThrow('would be larger than the limit')
  expect(folder.snapshot()).toEqual({})
})

test('data at the limit is generated, and a tests.toml beyond it is named by line', async () => {
  const track = makeTrack({
    deep: { cases: [makeCase(1, { expected: JSON.parse(lists(61)) })] },
    deeper: { testsToml: `[${uuid(1)}]\n${key(100)} = 1\n` },
  })
  const { stdout, stderr } = await run(track, 'generate --all')
  expect(stdout).toContain('deep.test.ts')
  expect(stderr).toContain(
    'deeper/.meta/tests.toml:2:128: error: Invalid TOML: it is nested deeper',
  )
})
