import path from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { repository } from '../../helpers/cli.ts'
import { rows } from '../../../src/engine/code/value-helpers.ts'
import { Writer } from '../../../src/engine/code/writer.ts'
import { syntax } from '../../../src/languages/lua/syntax.ts'
import { Folder } from '../../helpers/folder.ts'
import { learn, suiteIn, type HandWritten, type TargetName } from './support.ts'

const JEST = 'jest-javascript'

/** Learns from one test for each of the values, which are both the input and the data of the test. */
async function learnFrom<T>(
  target: TargetName,
  values: T[],
  bodyOf: (value: T, n: number) => string,
) {
  const cases: HandWritten['cases'] = values.map((value, index) => [{ value }, index + 100])
  const bodies = values.map((value, index) => bodyOf(value, index + 100))
  const result = await learn(target, cases, suiteIn(target, ...bodies))
  expect(result).toMatchObject({ status: 'fits', kept: [] })
  return result
}

const quoted = (text: string) => JSON.stringify(text)
const LISTS = [
  [1, 2],
  [3, 4, 5],
  [6, 7, 8, 9],
]
const TABLES = [
  [
    [1, 2],
    [3, 4],
  ],
  [
    [5, 6, 7],
    [8, 9, 10],
    [11, 12, 13],
  ],
  [
    [14, 15],
    [16, 17],
  ],
]

test('generators with loops pass a strict type check', { timeout: 60_000 }, async () => {
  const maps = [{ a: [1, 2], b: [3] }, { c: [4, 5, 6] }, { d: [7], e: [8, 9], f: [10, 11] }]
  const results = [
    await learnFrom(
      JEST,
      LISTS,
      (list, n) =>
        `${list.map((item) => `work.add(${item})`).join('\n')}\nexpect(work.sum()).toBe(${n})`,
    ),
    await learnFrom(
      JEST,
      TABLES,
      (table, n) =>
        `expect(work(${table.map((row) => `row(${row.map((item) => `cell(${item})`).join()})`).join(',\n')})).toBe(${n})`,
    ),
    await learnFrom<object>(
      JEST,
      maps,
      (map, n) =>
        `${Object.entries(map)
          .map(([key, list]) => `work.put('${key}', of(${list.join()}))`)
          .join('\n')}\nexpect(work.sum()).toBe(${n})`,
    ),
  ]
  const modules = results.map(({ module }) => module)
  expect(modules[0]).toContain('lines(input.value.map(')
  expect(modules[1]).toMatch(/rows\(input\.value\.map\(.*item\.map\(/)
  expect(modules[2]).toMatch(/Object\.entries\(.*args\(item\[1\]\)/)

  const folder = new Folder()
  folder.write(Object.fromEntries(modules.map((module, index) => [`${index}.ts`, module])))
  const program = ts.createProgram(
    modules.map((_, index) => path.join(folder.root, `${index}.ts`)),
    {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      allowImportingTsExtensions: true,
      paths: { trackgen: [path.join(repository, 'src/engine/generator/types.ts')] },
    },
  )
  const errors = program
    .getRootFileNames()
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  expect(errors).toEqual([])
})

describe('a short generator', () => {
  test('has `accepts` on one line if it fits there', async () => {
    const { module } = await learnFrom(
      JEST,
      [1, 2],
      (value, n) => `expect(work(${value})).toBe(${n})`,
    )
    expect(module).toContain("  accepts: { work: '{ value: integer } -> integer' },\n")
  })

  test('writes once what two branches share', async () => {
    const { module, generateWith } = await learnFrom(
      JEST,
      [...LISTS, []],
      (list, n) =>
        `const list = ${list.length > 0 ? `List.of(${list.join(', ')})` : 'List.empty()'}\nexpect(work(list)).toBe(${n})`,
    )
    expect(module).toContain(
      'const list = ${input.value.length === 0 ? code`List.empty()` : code`List.of(${args(input.value)})`}',
    )
    expect(module.match(/expect\(work/g)).toHaveLength(1)
    expect(await generateWith([{ value: [20, 21] }, 5])).toContain('const list = List.of(20, 21)')
  })

  test('chooses between two unlike tests in one expression', async () => {
    const { module } = await learnFrom(JEST, [...LISTS, []], (list, n) =>
      list.length > 0
        ? `expect(work(${list.join(', ')})).toBe(${n})`
        : `const w = work.none()\nw.reset()\nexpect(w.size).toBe(${n})`,
    )
    expect(module).toMatch(
      /=>\n {4}input\.value\.length === 0\n {6}\? code`\n[^]*\n {6}: code`expect/,
    )
  })
})

describe('a new case', () => {
  const TEXTS = ['ab\ncd', 'ef\ngh\nij', 'kl\nmn']
  const sum = (text: string, glue: string) =>
    text
      .split(/(?<=\n)/)
      .map(quoted)
      .join(glue)

  test.for([
    [
      'lua',
      ' ..\n  ',
      'local text = $\nassert.equal(#, work(text))',
      'local text = "a*\\n" ..\n      \'b"\'',
    ],
    [
      'lua',
      '\n  .. ',
      'local text = $\nassert.equal(#, work(text))',
      'local text = "a*\\n"\n      .. \'b"\'',
    ],
    [
      'ruby',
      ' \\\n       ',
      'text = $\nassert_equal #, work(text)',
      '    text = "a*\\n" \\\n           \'b"\'',
    ],
    [
      'python',
      '\n        ',
      'text = ($)\nself.assertEqual(work(text), #)',
      '        text = ("a*\\n"\n                "b\\"")',
    ],
  ] as const)(
    'has a literal for each line in %s, joined by %j',
    async ([target, glue, body, made]) => {
      const { generateWith } = await learnFrom(target, TEXTS, (text, n) =>
        body.replace('#', String(n)).replace('$', sum(text, glue)),
      )
      expect(await generateWith([{ value: 'a*\nb"' }, 5])).toContain(made)
    },
  )

  test('has the parentheses that the existing concatenations need', async () => {
    const { module } = await learnFrom(
      'python',
      ['a', ...TEXTS],
      (text, n) =>
        `text = ${text.includes('\n') ? `(${sum(text, '\n    ')})` : quoted(text)}\nself.assertEqual(work(text), ${n})`,
    )
    expect(module).toContain("text = (${rows(input.value, '\\n    ')})")
  })

  test('keeps a text whole if the existing tests do', async () => {
    const { generateWith } = await learnFrom(
      JEST,
      TEXTS,
      (text, n) => `expect(work(${quoted(text)})).toBe(${n})`,
    )
    expect(await generateWith([{ value: '* \n *' }, 5])).toContain('work("* \\n *")')
  })

  test('has each row of a table under the first', async () => {
    const { generateWith } = await learnFrom(
      'ruby',
      TABLES,
      (table, n) =>
        `assert_equal ${n}, work(${table.map((row) => `row(${row.join(', ')})`).join(',\n    ')})`,
    )
    expect(
      await generateWith([
        {
          value: [
            [1, 0],
            [0, 1],
          ],
        },
        5,
      ]),
    ).toContain('    assert_equal 5, work(row(1, 0),\n                         row(0, 1))')
  })

  test('wraps a long list if the existing tests do, though they keep others on one line', async () => {
    const range = (length: number) => Array.from({ length }, (_, index) => 1000 + index)
    const { module } = await learnFrom(
      'lua',
      [13, 14, 15, 16, 17, 24].map(range),
      (list, n) => `assert.equal(${n}, work({ ${list.join(', ').replace(' 1017', '\n1017')} }))`,
    )
    expect(module).toContain('work(${input.value})')
  })
})

test.for([['text'], [3], [null]])('rows refuses %j without a sign', ([value]) => {
  expect(() => rows(new Writer(syntax), value)).toThrow(
    'needs a list, or a string and the operator',
  )
})
