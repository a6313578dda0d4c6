import fc from 'fast-check'
import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { TrackgenError } from '../../src/support/problem.ts'
import { parseTestsToml } from '../../src/track/cases/tests-toml.ts'
import { planTestsToml } from '../../src/track/cases/edit-tests-toml.ts'
import { TomlEditor } from '../../src/support/edit/toml.ts'
import { parseToml } from '../../src/support/files/toml.ts'
import { anyText, HAZARDS } from '../helpers/arbitrary.ts'
import { makeCase } from '../helpers/track.ts'
import { fileOf, fuzz, mangled, many, oneOf, row } from './fuzz.ts'

const IDS = [1, 2, 3, 4].map((n) => `abcdef0${n}-0000-4000-8000-000000000000`)
const blank = oneOf('', '', ' ', '\t')
const note = oneOf('# note', '#note [a] = "', "# note 💩 '''")
const lineEnd = row(blank, fc.oneof(oneOf(''), note), '\n')
const filler = many(row(blank, lineEnd), 2)
const spelt = (key: string) => oneOf(key, key, `"${key}"`, `'${key}'`)
const string = oneOf(
  '"old"',
  "'a\\'",
  '"#💩\\""',
  `"""\n[${IDS[0]}]\n# a"""`,
  "'''\ninclude = false\n'''",
)
const custom = fc.oneof(
  string,
  oneOf(
    '1',
    '9007199254740993',
    'nan',
    '1979-05-27',
    '07:32:00',
    '[]',
    '{ a.b = 1 }',
    '[\n1, # note\n]',
  ),
)
const pair = (key: string, value: fc.Arbitrary<string>) => row(spelt(key), blank, '=', blank, value)
const pairs = fc
  .shuffledSubarray([
    pair('description', string),
    pair('include', oneOf('true', 'false')),
    pair('comment', custom),
    row('own.key = ', custom),
  ])
  .chain((chosen) => fc.tuple(...chosen))

/** TOML has three ways to write a table. All but the first must come before any header. */
function tableOf(id: string) {
  const name = fc.oneof(spelt(id), spelt(id.toUpperCase()))
  return fc.tuple(name, pairs, fc.nat(5)).chain(([key, lines, style]) => {
    const below = (prefix: string) =>
      row(...lines.map((line) => row(filler, blank, prefix, line, lineEnd)))
    const sub = oneOf('', '', `[${key}.sub]\na = 1\n`, `[[${key}.list]]\n`)
    const text = [
      row(filler, `${key} = {`, blank, lines.join(', '), blank, '}', lineEnd),
      below(`${key}.`),
    ][style]
    const header = row(filler, blank, '[', blank, key, blank, ']', lineEnd, below(''), sub)
    return fc.record({
      isTop: fc.constant(style < 2),
      text: style < 2 ? text : style === 2 ? fc.oneof(header, sub) : header,
    })
  })
}

const documents = fc
  .shuffledSubarray(IDS)
  .chain((ids) => fc.tuple(fc.tuple(...ids.map(tableOf)), filler, fc.boolean(), fc.boolean()))
  .map(([tables, tail, isCrlf, isCut]) => {
    const ordered = tables.toSorted((a, b) => Number(b.isTop) - Number(a.isTop))
    const whole = ordered.map(({ text }) => text).join('') + tail
    return (isCut ? whole.trimEnd() : whole).replaceAll('\n', isCrlf ? '\r\n' : '\n')
  })

const updates = fc.tuple(
  ...IDS.map((uuid) =>
    fc.record({
      uuid: fc.constant(uuid),
      description: fc.oneof(oneOf('old'), anyText()),
      include: oneOf(undefined, true, false),
    }),
  ),
)
type Updates = typeof updates extends fc.Arbitrary<infer T> ? T : never

function update(text: string, wanted: Updates) {
  const cases = wanted.map(({ uuid, description }) => ({
    ...makeCase(1, { uuid, description }),
    groups: [],
    scenarios: [],
    comments: [],
  }))
  const choices = new Map(
    wanted.flatMap(({ uuid, include }) =>
      include === undefined ? [] : [[uuid, include] as const],
    ),
  )
  return planTestsToml('file', parseTestsToml(fileOf(text)), cases, choices).after
}

function expectUpdated(text: string, wanted: Updates) {
  const read = (source: string) => parse(source, { integersAsBigInt: 'asNeeded' })
  const tables = read(text) as Record<string, Record<string, unknown>>
  for (const { uuid, description, include } of wanted) {
    const name = Object.keys(tables).find((key) => key.trim().toLowerCase() === uuid)
    if (name === undefined && include === undefined) continue
    const table = (tables[name ?? uuid] ??= { description })
    if (typeof table.description === 'string') table.description = description
    if (include !== undefined && include !== (table.include ?? true)) table.include = include
  }
  const after = update(text, wanted)
  expect(read(after)).toEqual(tables)
  expect(update(after, wanted)).toBe(after)
  return after
}

test('an update of tests.toml sets what it should, and keeps every comment and other key', () => {
  fuzz(fc.tuple(documents, updates), ([text, wanted]) => {
    const after = expectUpdated(text, wanted)
    const notes = (source: string) => source.match(/# ?note.*/g)
    expect(notes(after)).toEqual(notes(text))
    if (text.includes('\r\n')) expect(after).not.toMatch(/(?<!\r)\n/)
  })
})

test('a mangled tests.toml is refused with a place, or else is updated as any other', () => {
  const seen = new Set()
  const texts = mangled(documents, [...HAZARDS, ...'[]{}=.,1', "'''", '\\e', '\\x41'])
  fuzz(fc.tuple(texts, updates), ([text, wanted]) => {
    try {
      new TomlEditor(parseTestsToml(fileOf(text)).file)
    } catch (error) {
      seen.add('refused')
      expect(error).toBeInstanceOf(TrackgenError)
      return expect(error.problem.line).toBeGreaterThan(0)
    }
    seen.add('read')
    expectUpdated(text, wanted)
  })
  expect(seen.size).toBe(2)
})

test('a top-level key is set, whether or not it is there', () => {
  const texts = row(filler, fc.oneof(oneOf(''), row(pair('target', string), lineEnd)), documents)
  fuzz(
    fc.tuple(texts, anyText()),
    ([text, target]) => {
      const editor = new TomlEditor(fileOf(text))
      editor.set(undefined, 'target', target)
      expect(parseToml(fileOf(editor.text())).value).toEqual({
        ...parseToml(fileOf(text)).value,
        target,
      })
    },
    100,
  )
})
