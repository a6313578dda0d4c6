import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { entriesOf, Float, isObject, objectOf, stringify } from '../../src/support/values.ts'
import { run } from '../helpers/cli.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { lacks, LANGUAGES, outcomes, type Language } from './languages.ts'

// Each interpreter spells out the value that it got, in hex and digits. The test spells out the
// value that it meant, so a literal that is wrong cannot cancel out against itself.
const SPELLERS = {
  python: `
import struct
def spell(value):
    if value is None: return "null"
    if isinstance(value, bool): return "true" if value else "false"
    if isinstance(value, int): return f"i{value}"
    if isinstance(value, float): return "f" + struct.pack(">d", value).hex()
    if isinstance(value, str): return "s" + value.encode().hex()
    if isinstance(value, list): return "[" + ",".join(map(spell, value)) + "]"
    return "{" + ",".join(sorted(spell(k) + ":" + spell(v) for k, v in value.items())) + "}"
`,
  ruby: `
module Sample
  def self.spell(value)
    case value
    when nil then 'null'
    when true, false then value.to_s
    when Integer then "i#{value}"
    when Float then "f#{[value].pack('G').unpack1('H*')}"
    when String then "s#{value.unpack1('H*')}"
    when Array then "[#{value.map { spell(_1) }.join(',')}]"
    else "{#{value.map { |k, v| "#{spell(k)}:#{spell(v)}" }.sort.join(',')}}"
    end
  end
end
`,
  lua: `
local function hex(text) return (text:gsub('.', function(c) return ('%02x'):format(c:byte()) end)) end
local function spell(value)
  if value == nil then return 'null' end
  if type(value) == 'boolean' then return tostring(value) end
  if math.type(value) == 'integer' then return ('i%d'):format(value) end
  if math.type(value) == 'float' then return 'f' .. hex(('>d'):pack(value)) end
  if type(value) == 'string' then return 's' .. hex(value) end
  local items, length = {}, value.n or 0
  for key in pairs(value) do
    if math.type(key) then length = math.max(length, key) end
  end
  for index = 1, length do items[index] = spell(value[index]) end
  if length > 0 then return '[' .. table.concat(items, ',') .. ']' end
  for key, item in pairs(value) do items[#items + 1] = spell(key) .. ':' .. spell(item) end
  table.sort(items)
  return '{' .. table.concat(items, ',') .. '}'
end
return { spell = spell }
`,
}

function spell(value: unknown, language: Language): string {
  if (value === null || typeof value === 'boolean') return String(value)
  if (typeof value === 'bigint') return `i${value}`
  if (typeof value === 'string') return `s${Buffer.from(value).toString('hex')}`
  // A Lua table is the same when empty, and has no entry for nil.
  const isLua = language === 'lua'
  if (Array.isArray(value))
    return isLua && value.length === 0 ? '{}' : `[${value.map((item) => spell(item, language))}]`
  if (isObject(value)) {
    const entries = entriesOf(value).filter(([, item]) => !isLua || item !== null)
    return `{${entries.map((entry) => entry.map((part) => spell(part, language)).join(':')).sort()}}`
  }
  const bytes = Buffer.alloc(8)
  bytes.writeDoubleBE(Number(value))
  return `f${bytes.toString('hex')}`
}

const PIECES = [
  ...'\'"\\\n\r\t\0\x7f\x1b #$@%`{}[]01aé😀\u0308\u00a0\u2028\u202e\ufeff',
  ...['#{x}', '#$x', '#@x', '${x}', ']]', '--', '"""', '\\n', '\\u0041', '\n__END__\n', '\n=begin'],
  ...['\n  skip\n', '\n# --- generated above ---\n', '\n-- --- generated above ---\n'],
]
const text = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((parts) => parts.join('')),
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.constantFrom('end', 'class', 'nil', 'None', 'two words', 'word', '1st', '__proto__', 'goto'),
)

function values(language: Language) {
  const limit = language === 'lua' ? 2n ** 63n : 10n ** 40n
  const scalar = fc.oneof(
    fc.constantFrom(null, true, false, 0n, 1n, -1n, -limit, limit - 1n),
    fc.constantFrom(new Float(1), new Float(-0), 1e21, 5e-324, 0.1),
    fc.bigInt({ min: -limit, max: limit - 1n }),
    fc.integer().map(BigInt),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => new Float(number)),
    text,
    text,
  )
  const key = text.filter((name) => name !== 'n')
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 5 }),
      fc.array(text, { maxLength: 4 }),
      fc
        .uniqueArray(fc.tuple(key, tie('value')), { maxLength: 4, selector: ([name]) => name })
        .map(objectOf),
    ),
  })).value
}

const dataOf = (cases: object[]) => stringify({ exercise: 'sample', cases })

describe.each(LANGUAGES)('%s literals', (language) => {
  it.skipIf(lacks(language))('round-trip 300 seeded values, under any description', async () => {
    const samples = fc.sample(fc.tuple(values(language), text), { seed: 6, numRuns: 300 })
    const cases = samples.map(([value, description], index) =>
      makeCase(index, {
        description: `a${description}`,
        property: 'spell',
        input: { value },
        expected: spell(value, language),
      }),
    )
    const { tests } = await outcomes(language, { cases: dataOf(cases) }, SPELLERS[language])
    expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
    expect(tests).toHaveLength(300)
  })
})

it.each([
  ['lua', 2n ** 63n, 'Lua cannot represent the integer 9223372036854775808'],
  ['lua', -(2n ** 63n) - 1n, 'Lua cannot represent the integer -9223372036854775809'],
  ['ruby', '\ud800', 'A Ruby string cannot contain the lone surrogate U+D800'],
])('says which values %s cannot represent', async (language, value, message) => {
  const cases = dataOf([makeCase(1, { input: { value } })])
  const track = makeTrack({ sample: { cases } }, `target = "${language}"\n`)
  const before = track.snapshot()
  const { exitCode, stderr } = await run(track, 'generate --all')
  expect(stderr).toContain(`the case "case 1"`)
  expect(stderr).toContain(message)
  expect(stderr).toContain('Exclude the case in tests.toml')
  expect(exitCode).toBe(2)
  expect(track.snapshot()).toEqual(before)
})
