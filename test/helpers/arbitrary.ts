import fc from 'fast-check'
import { Float } from '../../src/support/values.ts'
import { uuid } from './track.ts'

/** Pieces that end a string, a comment or a template in some language, or that editors change. */
export const HAZARDS = [
  ...['\\', "'", '"', '`', '"""', '${x}', '#{x}', '#$x', '{0}', '%s', '$&', '\\n', '\\u0041'],
  ...['*/', '/*', '//', '#', '--', ']]', '<%', '%>', '<%= it %>', '</script>', '=begin'],
  ...['\n', '\r', '\r\n', '\t', ' ', '\0', '\x1b', '\x7f', '\x85', '\u2028', '\u2029'],
  ...['\u00a0', '\u200b', '\u202e', '\ufeff', '\ufe0f', 'u\u0308', '\u212b', 'é', '💩'],
  ...['// --- generated above ---', '\n// --- generated below ---\n', '\n// --- bonus: \n'],
  ...['\n# --- generated above ---\n', '\n-- --- generated above ---\n', '\nit.skip('],
]

const KEYS = [
  '__proto__',
  'constructor',
  'toString',
  'then',
  'length',
  'error',
  'end',
  'class',
  '',
  '0',
  '1',
  '10',
  '01',
  '-1',
  '1e3',
  '4294967296',
  "don't",
]

export interface ArbitraryOptions {
  /** Half of a surrogate pair is valid JSON, but not every language can hold it. */
  loneSurrogates?: boolean
}

/** Any text, rich in hazards. It serves for descriptions too. */
export function anyText({ loneSurrogates = false }: ArbitraryOptions = {}) {
  const piece = fc.oneof(
    fc.constantFrom(...HAZARDS, ...(loneSurrogates ? ['\ud83d', '\udca9'] : [])),
    fc.string(),
    fc.string({ unit: 'binary', maxLength: 4 }),
  )
  return fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''))
}

/** Any JSON value as trackgen holds it: with `bigint` beyond 2^53, and `Float` for `1.0`. */
export function anyJson(options: ArbitraryOptions = {}) {
  const text = anyText(options)
  const number = fc.oneof(
    fc.integer(),
    fc.maxSafeInteger(),
    fc.integer().map((value) => new Float(value)),
    fc.constantFrom(0, 1, -1, new Float(-0), 0.1, 1e-7, new Float(1e21)),
    fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .map((value) => (Number.isInteger(value) ? new Float(value) : value)),
    fc
      .tuple(fc.bigInt(2n ** 53n, 2n ** 130n), fc.constantFrom(1n, -1n))
      .map(([size, sign]) => size * sign),
  )
  const grid = fc.array(
    fc.string({ unit: fc.constantFrom(' ', '*', '\\', "'"), minLength: 3, maxLength: 3 }),
    { minLength: 2, maxLength: 4 },
  )
  const key = fc.oneof(fc.constantFrom(...KEYS), text)
  return fc.letrec<{ json: unknown }>((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.constant(null),
        fc.boolean(),
        number,
        number,
        text,
        text,
        grid,
        grid.map((rows) => rows.join('\n')),
      ),
      fc.array(tie('json'), { maxLength: 4 }),
      fc.array(fc.tuple(key, tie('json')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).json
}

export interface EchoCase {
  group: string
  description: string
  value: unknown
}

export function anyEchoCase(options: ArbitraryOptions = {}): fc.Arbitrary<EchoCase> {
  return fc.record({
    group: anyText(options),
    description: anyText(options),
    value: anyJson(options),
  })
}

/** Canonical data in which `echo(value)` gives `[value]`: alone, a value could pass for an error. */
export function echoData(slug: string, cases: readonly EchoCase[]) {
  const groups = cases.map(({ group, description, value }, index) => ({
    description: group,
    cases: [
      { uuid: uuid(index), description, property: 'echo', input: { value }, expected: [value] },
    ],
  }))
  return jsonText({ exercise: slug, cases: groups })
}

/** JSON text without loss. It does not use trackgen's own writer, which is under test. */
export function jsonText(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Float) {
    return Object.is(Number(value), -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0')
  }
  if (Array.isArray(value)) return `[${value.map(jsonText).join(',')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const members = Object.entries(value).map(
    ([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`,
  )
  return `{${members.join(',')}}`
}
