import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { generate } from '../../../src/index.ts'
import { entriesOf, Float } from '../../../src/support/values.ts'
import { anyEchoCase, anyText, jsonText } from '../../helpers/arbitrary.ts'
import { uuid } from '../../helpers/track.ts'
import { runExamples } from '../languages.ts'
import { generatedTrack, lacksRust } from './support.ts'

/** Spells what arrived in hexadecimal digits, which no literal can get wrong in the same way. */
const SOLUTION = `
  pub enum Json { Null, Bool(bool), Int(i128), Float(f64), Text(String), List(Vec<Json>), Map(std::collections::BTreeMap<String, Json>) }
  pub fn text(value: &str) -> String { value.bytes().map(|byte| format!("{byte:02x}")).collect() }
  pub fn character(value: char) -> String { text(&value.to_string()) }
  pub fn widths(value: (u8, i8, u16, i32, u64, i64, u128, i128)) -> String { format!("{value:?}") }
  pub fn json(value: &Json) -> String {
    match value {
      Json::Null => "n".into(),
      Json::Bool(value) => value.to_string(),
      Json::Int(value) => format!("i{value}"),
      Json::Float(value) => format!("f{:016x}", value.to_bits()),
      Json::Text(value) => format!("s{}", text(value)),
      Json::List(items) => format!("[{}]", items.iter().map(json).collect::<Vec<_>>().join(",")),
      Json::Map(map) => format!("<{}>", map.iter().map(|(key, item)| text(key) + ":" + &json(item)).collect::<Vec<_>>().join(",")),
    }
  }`

const hex = (text: string) => Buffer.from(text).toString('hex')

function spelled(value): string {
  if (value === null) return 'n'
  if (typeof value === 'boolean') return String(value)
  if (typeof value === 'string') return `s${hex(value)}`
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return `i${value}`
  if (typeof value === 'number' || value instanceof Float) {
    const bits = Buffer.alloc(8)
    bits.writeDoubleBE(Number(value))
    return `f${bits.toString('hex')}`
  }
  if (Array.isArray(value)) return `[${value.map(spelled).join()}]`
  const entries = entriesOf(value).sort(([a], [b]) =>
    Buffer.compare(Buffer.from(a), Buffer.from(b)),
  )
  return `<${entries.map(([key, item]) => `${hex(key)}:${spelled(item)}`).join()}>`
}

const fitsRust = (value): boolean =>
  typeof value === 'bigint'
    ? BigInt.asIntN(128, value) === value
    : typeof value !== 'object' || value === null || Object.values(value).every(fitsRust)

const integer = (bits: bigint, isSigned: boolean) => {
  const [min, max] = isSigned
    ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n]
    : [0n, 2n ** bits - 1n]
  return fc.oneof(fc.constantFrom(min, max), fc.bigInt(min, max))
}
const widths = fc.tuple(
  ...(
    [
      [8n, false],
      [8n, true],
      [16n, false],
      [32n, true],
      [64n, false],
      [64n, true],
      [128n, false],
      [128n, true],
    ] as const
  ).map(([bits, isSigned]) => integer(bits, isSigned)),
)

describe.skipIf(lacksRust())('under cargo', () => {
  test('any value and description comes back', async () => {
    const draw = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) =>
      fc.sample(arbitrary, { seed: 14, numRuns })
    const texts = draw(anyText(), 60)
    const rows = [
      ...draw(
        anyEchoCase().filter(({ value }) => fitsRust(value)),
        150,
      ).map((row) => ({ ...row, property: 'json', expected: spelled(row.value) })),
      ...texts.map((value) => ({ value, property: 'text', expected: hex(value) })),
      ...[...new Set(texts.join(''))].map((value) => ({
        value,
        property: 'character',
        expected: hex(value),
      })),
      ...draw(widths, 20).map((value) => ({
        value,
        property: 'widths',
        expected: `(${value.join(', ')})`,
      })),
    ]
    const cases = rows.map(
      (
        { value, property, expected, group = '', description = property }: Record<string, unknown>,
        n,
      ) => ({
        description: group,
        cases: [{ uuid: uuid(n), description, property, input: { value }, expected }],
      }),
    )
    const track = await generatedTrack({
      echo: { cases: jsonText({ exercise: 'echo', cases }), stub: SOLUTION },
    })
    const [{ tests, fault }] = await runExamples(track, ['echo'])
    expect(fault).toBeUndefined()
    expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
    expect(tests).toHaveLength(rows.length)

    // Text that passed for a marker would show now.
    const { exercises, problems } = await generate({ trackDir: track.root, all: true, check: true })
    expect([exercises[0].status, problems]).toEqual(['unchanged', []])
  })
})
