import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseTestsToml } from '../../../src/track/cases/tests-toml.ts'
import { editJson } from '../../../src/support/edit/json.ts'
import { planTestsToml } from '../../../src/track/cases/edit-tests-toml.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const file = (text) => ({ path: 'file', text, encoding: 'utf-8' as const })

describe('editJson', () => {
  const order = ['a', 'b', 'c']
  it.each([
    [
      'replaces a value',
      '{ "a":1.0 ,"b" : "\\u00e9" }',
      { path: ['b'], value: '"' },
      '{ "a":1.0 ,"b" : "\\"" }',
    ],
    [
      'adds a key in its place',
      '{\n\t"a": 1,\n\t"c": {}\n}',
      { path: ['b'], value: [2], order },
      '{\n\t"a": 1,\n\t"b": [\n\t\t2\n\t],\n\t"c": {}\n}',
    ],
    [
      'adds a first key',
      '{\r\n  "c": 1\r\n}\r\n',
      { path: ['a'], value: 2, order },
      '{\r\n  "a": 2,\r\n  "c": 1\r\n}\r\n',
    ],
    [
      'appends on one line',
      '{\n  "a": [1, 2]\n}',
      { path: ['a', 2], value: 3 },
      '{\n  "a": [1, 2, 3]\n}',
    ],
    [
      'fills an empty list',
      '{\n    "a": []\n}',
      { path: ['a', 0], value: 1 },
      '{\n    "a": [\n        1\n    ]\n}',
    ],
    ['makes parents', '{}', { path: ['a', 'b'], value: 1 }, '{\n  "a": {\n    "b": 1\n  }\n}'],
    [
      'removes the last key',
      '{\n  "a": 1,\n  "b": 2\n}',
      { path: ['b'], value: undefined },
      '{\n  "a": 1\n}',
    ],
    [
      'removes the first key',
      '{\n  "a": 1,\n  "b": 2\n}',
      { path: ['a'], value: undefined },
      '{\n  "b": 2\n}',
    ],
    ['removes an item', '{"a": [1, 2]}', { path: ['a', 0], value: undefined }, '{"a": [2]}'],
    ['inserts an item', '[1, 3]', { path: [1], value: 2, insert: true }, '[1, 2, 3]'],
    ['removes nothing', '{}', { path: ['a', 'b'], value: undefined }, '{}'],
    ['appends despite an order', '[1]', { path: [1], value: 2, order }, '[1, 2]'],
    [
      'takes __proto__ for a key',
      '{"a": 1}',
      { path: ['__proto__', 'b'], value: 2 },
      '{"a": 1, "__proto__": {"b":2}}',
    ],
  ])('%s', (_, before, edit, after) => {
    expect(editJson(file(before), [edit])).toBe(after)
  })
})

describe('planTestsToml', () => {
  const [A, B, C] = [1, 2, 3].map(uuid)
  const caseOf = (n, fields = {}) => ({
    groups: [],
    scenarios: [],
    comments: [],
    ...makeCase(n, fields),
  })
  const cases = [1, 2, 3].map((n) => caseOf(n))
  const plan = (text, choices, all = cases) =>
    planTestsToml('file', parseTestsToml(file(text)), all, new Map(Object.entries(choices))).after
  const table = (n) => `[${uuid(n)}]\ndescription = "case ${n}"\n`

  it.each([
    [
      'a table before the comment on the next',
      `${table(1)}\n# why\n${table(3)}`,
      { [B]: true },
      `${table(1)}\n${table(2)}\n# why\n${table(3)}`,
    ],
    [
      'a first table below the header',
      `# head\n\n${table(2)}`,
      { [A]: true },
      `# head\n\n${table(1)}\n${table(2)}`,
    ],
    [
      'a comment at the very top',
      `# head\n${table(2)}`,
      { [A]: true },
      `# head\n${table(2)}\n${table(1)}`,
    ],
    [
      'no final newline',
      `[${A}]`,
      { [A]: false, [B]: true },
      `[${A}]\ninclude = false\n\n${table(2)}`,
    ],
    [
      'include = true',
      `[${A}]\ninclude = true # yes\n`,
      { [A]: false },
      `[${A}]\ninclude = false # yes\n`,
    ],
    [
      'indentation',
      `["${A}"]\n  description = 'old' # note\n`,
      { [A]: false },
      `["${A}"]\n  description = "case 1" # note\n  include = false\n`,
    ],
    [
      'an inline table',
      `${A} = { x = 1 }\n`,
      { [A]: false },
      `${A} = { x = 1, include = false }\n`,
    ],
    ['dotted keys', `${A}.x = 1\n`, { [A]: false }, `${A}.x = 1\n"${A}".include = false\n`],
    [
      'a table inside a string',
      `[${A}]\nx = """\n[${C}]\n# no"""\n[${C}]\n`,
      { [B]: true },
      `[${A}]\nx = """\n[${C}]\n# no"""\n${table(2)}\n[${C}]\n`,
    ],
    [
      'a sub-table',
      `[${A}]\n[${A}.x]\ny = 1\n`,
      { [A]: false, [B]: true },
      `[${A}]\ninclude = false\n[${A}.x]\ny = 1\n\n${table(2)}`,
    ],
    [
      'a table that is only a parent',
      `[${A}.x]\ny = 1\n`,
      { [A]: false },
      `["${A}"]\ninclude = false\n[${A}.x]\ny = 1\n`,
    ],
  ])('copes with %s, in either line end', (_, before, choices, after) => {
    expect(plan(before, choices)).toBe(after)
    const crlf = (text) => text.replaceAll('\n', '\r\n')
    if (before.includes('\n')) expect(plan(crlf(before), choices)).toBe(crlf(after))
  })

  it('refuses a malformed date as invalid TOML', () => {
    expect(() => plan(`[${A}]\nsince = 1979-#5-27\n`, { [A]: false })).toThrow('Invalid TOML')
  })

  it('writes any description so that it reads back, and then has nothing to change', () => {
    const texts = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...'"\\\n\r\t\x7f\0#[\''),
        fc.string({ unit: 'binary', maxLength: 1 }),
      ),
    })
    fc.assert(
      fc.property(texts, (description) => {
        const all = [1, 2].map((n) => caseOf(n, { description }))
        const text = plan(table(1), { [B]: true }, all)
        const read = [...parseTestsToml(file(text)).decisions.values()]
        expect(read.map((decision) => decision.description)).toEqual([description, description])
        expect(plan(text, {}, all)).toBe(text)
      }),
      { seed: 1, numRuns: 200 },
    )
  })
})
