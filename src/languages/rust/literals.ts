// Values. A number never has a suffix, since an example may use another width than its stub.
import { TrackgenError } from '../../support/problem.ts'
import type { Entry, Syntax, SyntaxTools } from '../../engine/code/syntax.ts'
import type { FieldValue } from '../../engine/code/typed-syntax.ts'
import { mapType, type Type } from '../../engine/types/model.ts'
import { enclose } from '../shared/layout.ts'
import { isKeyword } from './names.ts'
import { isBorrow, tuple, typeName } from './type-names.ts'

/** The name of an empty `Vec` whose items' type the compiler cannot infer. */
export const SPELLED_VEC = 'Vec::'

export const literals = {
  null: 'None',
  true: 'true',
  false: 'false',
  string: (text, tools) => asString(`"${tools.escape(text, '"', unicode)}"`, tools),
  lines(lines, tools) {
    const open = lines.map((line) => line.slice(0, line.lastIndexOf('"')))
    const parts = open.map((line, index) => `${line}${index < open.length - 1 ? '\\n' : ''}"`)
    return asString(
      enclose(
        'concat!(',
        parts.filter((part) => part !== '""'),
        ')',
        tools,
      ),
      tools,
    )
  },
  character: (character, { escape }) => `'${escape(character, "'", unicode)}'`,
  // Where no type says so, a generator's own code has no other way to ask for a character.
  symbol: (name, { escape }) =>
    [...name].length === 1 ? `'${escape(name, "'", unicode)}'` : `"${escape(name, '"', unicode)}"`,
  // The standard library has no calendar.
  date: ({ iso }) => `"${iso}"`,
  integer(digits) {
    if (digits.startsWith('0x')) return digits
    const value = BigInt(digits)
    if (value >= 2n ** 128n || value < -(2n ** 127n))
      throw new TrackgenError(`No integer of Rust's holds ${digits}.`, {
        hint: "Convert it with 'string', or exclude the case.",
      })
    return /\d{5}/.test(digits) ? digits.replace(/\B(?=(?:\d{3})+$)/g, '_') : String(value)
  },
  float: (text) => text.replace('e+', 'e'),
  list,
  tuple: (items, tools) => (items.length === 1 ? tuple(items) : enclose('(', items, ')', tools)),
  set: (items, tools) => collection(tools.type?.name ?? 'HashSet', items, tools),
  object: (entries, tools) =>
    collection(
      tools.type?.name ?? 'HashMap',
      entries.map((entry) => pair(entry, tools)),
      tools,
    ),
  option: (value) => (value === undefined ? 'None' : `Some(${value})`),
  result: ({ value = '()', isError }) => `${isError ? 'Err' : 'Ok'}(${value})`,
  pointer(value, { type, use }) {
    if (type?.kind !== 'pointer') return value
    if (isBorrow(type)) {
      const borrowed = `${type.isMutable ? '&mut ' : '&'}${value}`
      return type.isStated && value === '[]' ? `${borrowed} as ${typeName(type)}` : borrowed
    }
    const { name = 'Box', of } = type
    use(name)
    return `${name}::new(${of.name === 'slice' ? value.replace(/^vec!/, '') : value})`
  },
  record: (name, fields, tools) => withFields(name, fields, tools),
  variant: ({ owner, name, fields = [] }, tools) => withFields(`${owner}::${name}`, fields, tools),
} satisfies Partial<Syntax>

function unicode(point: number): string {
  const digits = point.toString(16).toUpperCase()
  if (point < 0xd800 || point > 0xdfff) return `\\u{${digits}}`
  throw new TrackgenError(`A Rust string cannot hold the lone surrogate U+${digits}.`, {
    hint: 'Exclude the case in tests.toml.',
  })
}

function asString(literal: string, { type }: SyntaxTools): string {
  const name = type?.kind === 'string' ? type.name : undefined
  if (name === undefined || name === '&str' || name === 'str') return literal
  return `${literal}.${name === 'String' ? 'to_string' : 'into'}()`
}

/** In a generator's own code it is an array, which `&` or `vec!` before it makes anything else. */
function list(items: string[], tools: SyntaxTools): string {
  const { type, wrap } = tools
  if (type?.kind !== 'list') return wrap('[', items, ']')
  const { name = type.length === undefined ? 'Vec' : 'array' } = type
  if (name === 'array' || name === 'slice') return wrap('[', items, ']')
  if (name === 'Iterator') return `${wrap('[', items, ']')}.into_iter()`
  if (name !== 'Vec' && name !== SPELLED_VEC) return collection(name, items, tools)
  const isSpelled = items.length === 0 && (name === SPELLED_VEC || type.isStated)
  return isSpelled
    ? `Vec::<${typeName(mapType(type.of, concrete))}>::new()`
    : wrap('vec![', items, ']')
}

/** With no item to say what a type parameter is, any type will do. */
function concrete(type: Type): Type {
  return type.kind === 'unknown' && type.name !== '_' ? { kind: 'integer', name: 'i32' } : type
}

function collection(name: string, items: readonly string[], { use, wrap }: SyntaxTools): string {
  use(name)
  return items.length === 0 ? `${name}::new()` : wrap(`${name}::from([`, items, '])')
}

function pair({ key, value }: Entry, tools: SyntaxTools): string {
  return enclose('(', [key, value], ')', tools)
}

function withFields(path: string, fields: readonly FieldValue[], tools: SyntaxTools): string {
  if (fields.length === 0) return path
  if (fields[0]!.name === undefined)
    return enclose(
      `${path}(`,
      fields.map(({ value }) => value),
      ')',
      tools,
    )
  const named = fields.map(({ name = '', value }) =>
    name === value ? name : `${isKeyword(name) ? 'r#' : ''}${name}: ${value}`,
  )
  return tools.wrap(`${path} { `, named, ' }')
}
