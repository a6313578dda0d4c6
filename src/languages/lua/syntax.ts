import { TrackgenError } from '../../support/problem.ts'
import { isIdentifier, snake } from '../../support/words.ts'
import type { DateParts, Syntax } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { argumentList, enclose } from '../shared/layout.ts'
import { bracedEscape } from '../shared/literals.ts'
import { equal, throws } from './assertions.ts'
import { builtins } from './builtins.ts'

const KEYWORDS = `and break do else elseif end false for function goto if in local nil not or repeat
  return then true until while`.split(/\s+/)
/** The names that the suite and its helpers use, which a variable must not hide. */
const SUITE_NAMES =
  `assert assert_matches assert_near sorted_copy describe error invoke ipairs it matches math next os pairs pending
  require table tostring type`.split(/\s+/)
const RESERVED = [...KEYWORDS, ...SUITE_NAMES]

const OPERATORS: Record<string, string> = { '&&': 'and', '||': 'or', '!=': '~=', '**': '^' }
const INTEGER_LIMIT = 2n ** 63n

export const syntax: Syntax = {
  indent: '  ',
  null: 'nil',
  true: 'true',
  false: 'false',
  string,
  lines: (lines, tools) => `table.concat(${table(lines, tools)}, '\\n')`,
  bigint,
  float: (text) => text,
  // A table does not keep a nil at its end, so the length is stored in `n`, as `table.pack` does.
  list: (items, tools) =>
    table(items.at(-1) === 'nil' ? [...items, `n = ${items.length}`] : items, tools),
  object,
  set: (items, tools) =>
    table(
      items.map((item) => `[${item}] = true`),
      tools,
    ),
  date,

  naming: snake,
  reserved: RESERVED,
  namespace(slug) {
    const name = snake(slug).replace(/^(?=\d)/, '_')
    return RESERVED.includes(name) ? `${name}_` : name
  },
  reference: (name, namespace) => (namespace === undefined ? name : member(namespace, name)),
  loosestReceiver: 'primary',
  call: (callee, args, tools) => callee + argumentList(args, tools),
  construct: (name, args, tools) => `${name}:new${argumentList(args, tools)}`,
  member,
  method,
  // Patterns count from 0 in every target.
  index: (receiver, index) => `${receiver}[${/^\d+$/.test(index) ? Number(index) + 1 : index}]`,
  keywords: (entries, tools) => [object(entries, tools)],
  operator: (left, sign, right, { infix }) => infix(left, OPERATORS[sign] ?? sign, right),
  join: (left, right, { infix }) => infix(left, '..', right),
  // `a and b or c` is wrong if b is false or nil. So any b but a plain literal is wrapped in a
  // table.
  conditional: (condition, then, otherwise) =>
    /^(?:[\d.]+|'[^']*')$/.test(then)
      ? `((${condition}) and ${then} or ${otherwise})`
      : `((${condition}) and { ${then} } or { ${otherwise} })[1]`,
  lambda: (parameters, body) => `function(${parameters.join(', ')}) return ${body} end`,
  text: (value) => `tostring(${value})`,
  assign: (name, value) => `local ${name} = ${value}`,
  sharedValue: (name, value, { indent }) => ({
    definition: `local function ${name}()\n${indent(`return ${value}`)}\nend`,
    call: `${name}()`,
  }),
  loop: ({ item, list, body }, { indent }) =>
    `for _, ${item} in ipairs(${list}) do\n${indent(body)}\nend`,
  repeat: ({ times, body }, { indent }) => `for _ = 1, ${times} do\n${indent(body)}\nend`,
  builtins,

  equal,
  throws,
}

function string(text: string, { escape }: SyntaxTools): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'"
  return mark + escape(text, mark, bracedEscape) + mark
}

function bigint(digits: string): string {
  const value = BigInt(digits)
  // Lua reads the digits before the sign, and 2^63 is already a float.
  if (value === -INTEGER_LIMIT) return 'math.mininteger'
  if (value > -INTEGER_LIMIT && value < INTEGER_LIMIT) return digits
  throw new TrackgenError(
    `Lua cannot represent the integer ${digits}: its integers have 64 bits.`,
    {
      hint: "Exclude the case in tests.toml, or write the number as text with the conversion 'string'.",
    },
  )
}

function table(items: string[], tools: SyntaxTools): string {
  return enclose('{ ', items, ' }', tools)
}

function object(entries: Entry[], tools: SyntaxTools): string {
  return table(
    entries.map(({ name = '', key, value }) => `${isName(name) ? name : `[${key}]`} = ${value}`),
    tools,
  )
}

function isName(text: string): boolean {
  return isIdentifier(text) && !KEYWORDS.includes(text)
}

function member(receiver: string, name: string): string {
  return receiver + (isName(name) ? `.${name}` : `['${name}']`)
}

function method(
  { receiver, name, args, onInstance }: Parameters<NonNullable<Syntax['method']>>[0],
  tools: SyntaxTools,
): string {
  if (!onInstance) return member(receiver, name) + argumentList(args, tools)
  if (isName(name)) return `${receiver}:${name}${argumentList(args, tools)}`
  // A keyword cannot follow a colon, and the receiver must be evaluated only once.
  tools.use('invoke')
  return `invoke${argumentList([receiver, `'${name}'`, ...args], tools)}`
}

/** A date in Lua is a number of seconds. `os.time` can compute it only for local time. */
function date({ year, month, day, time, iso, isLocal }: DateParts): string {
  const { hour, minute, second } = time ?? { hour: 0, minute: 0, second: 0 }
  if (!isLocal) return `${Date.parse(time ? `${iso}Z` : iso) / 1000} --[[${iso} UTC]]`
  return `os.time({ year = ${year}, month = ${month}, day = ${day}, hour = ${hour}, min = ${minute}, sec = ${second} })`
}
