// Rust's literals. A number never has a suffix, because the example solution may use another
// integer type than the stub.
import { TrackgenError } from '../../support/problem.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { FieldValue } from '../../engine/code/typed-syntax.ts'
import { mapType, type Type } from '../../engine/types/model.ts'
import { enclose } from '../shared/layout.ts'
import { addLineBreaks, bracedEscape, groupDigits, refuseSurrogate } from '../shared/literals.ts'
import { isKeyword } from './names.ts'
import { isBorrow, tuple, typeName } from './type-names.ts'

/** A type name for a `Vec` that needs an explicit item type when empty, as in `Vec::<T>::new()`. */
export const EXPLICIT_VEC = 'Vec::'

export const literals = {
  null: 'None',
  true: 'true',
  false: 'false',
  string: (text, tools) => asString(`"${tools.escape(text, '"', unicode)}"`, tools),
  lines(lines, tools) {
    // A line may end in a conversion, such as `.to_string()`.
    const plain = lines.map((line) => line.slice(0, line.lastIndexOf('"') + 1))
    return asString(enclose('concat!(', addLineBreaks(plain), ')', tools), tools)
  },
  character: (character, { escape }) => `'${escape(character, "'", unicode)}'`,
  // Inside a generator's `code`, no type is known, so a symbol is the only way to ask for a `char`.
  symbol: (name, { escape }) =>
    [...name].length === 1 ? `'${escape(name, "'", unicode)}'` : `"${escape(name, '"', unicode)}"`,
  // The standard library has no date type.
  date: ({ iso }) => `"${iso}"`,
  integer(digits) {
    if (digits.startsWith('0x')) return digits
    const value = BigInt(digits)
    if (value >= 2n ** 128n || value < -(2n ** 127n))
      throw new TrackgenError(`The integer ${digits} is too large for Rust's integer types.`, {
        hint: "Write the number as text with the conversion 'string', or exclude the case.",
      })
    return /\d{5}/.test(digits) ? groupDigits(digits, 5) : String(value)
  },
  float: (text) => text.replace('e+', 'e'),
  list,
  tuple(given, tools) {
    const types = tools.type?.kind === 'tuple' ? tools.type.items : []
    const items = given.map((item, index) => coerceToSlice(item, types[index]))
    return items.length === 1 ? tuple(items) : enclose('(', items, ')', tools)
  },
  set: (items, tools) =>
    collection(tools.type?.name ?? 'HashSet', coerceItems(items, tools), tools),
  object(entries, tools) {
    const { key, value, name = 'HashMap' } = tools.type?.kind === 'map' ? tools.type : {}
    const pairs = entries.map((entry) =>
      enclose('(', [coerceToSlice(entry.key, key), coerceToSlice(entry.value, value)], ')', tools),
    )
    return collection(name, pairs, tools)
  },
  option: (value, tools) =>
    value === undefined ? 'None' : `Some(${coerceItems([value], tools)[0]})`,
  result: ({ value = '()', isError }, tools) =>
    isError ? `Err(${value})` : `Ok(${coerceItems([value], tools)[0]})`,
  pointer(value, { type, use }) {
    if (type?.kind !== 'pointer') return value
    if (isBorrow(type)) {
      const borrowed = `${type.isMutable ? '&mut ' : '&'}${value}`
      return type.isStated && value === '[]'
        ? `${borrowed} as ${typeName(mapType(type, toConcreteType))}`
        : borrowed
    }
    const { name = 'Box', of } = type
    use(name)
    return of.name === 'slice' ? `${name}::<[_]>::from(${value})` : `${name}::new(${value})`
  },
  record: (name, fields, tools) => withFields(name, fields, tools),
  variant: ({ owner, name, fields = [] }, tools) => withFields(`${owner}::${name}`, fields, tools),
} satisfies Partial<Syntax>

function unicode(point: number): string {
  refuseSurrogate(point, 'Rust')
  return bracedEscape(point)
}

function asString(literal: string, { type }: SyntaxTools): string {
  const name = type?.kind === 'string' ? type.name : undefined
  if (name === undefined || name === '&str' || name === 'str') return literal
  return `${literal}.${name === 'String' ? 'to_string' : 'into'}()`
}

/**
 * Without a type, as inside a generator's `code`, a list is an array. The generator can put `&` or
 * `vec!` before it.
 */
function list(given: string[], tools: SyntaxTools): string {
  const { type, wrap } = tools
  const items = coerceItems(given, tools)
  if (type?.kind !== 'list') return wrap('[', items, ']')
  const { name = type.length === undefined ? 'Vec' : 'array' } = type
  if (name === 'array' || name === 'slice') return wrap('[', items, ']')
  if (name === 'Iterator') return `${wrap('[', items, ']')}.into_iter()`
  if (name !== 'Vec' && name !== EXPLICIT_VEC) return collection(name, items, tools)
  const isExplicit = items.length === 0 && (name === EXPLICIT_VEC || type.isStated)
  return isExplicit
    ? `Vec::<${typeName(mapType(type.of, toConcreteType))}>::new()`
    : wrap('vec![', items, ']')
}

/** Replaces a type parameter with `i32`. The list is empty, so any type works. */
function toConcreteType(type: Type): Type {
  return type.kind === 'unknown' && type.name !== '_' ? { kind: 'integer', name: 'i32' } : type
}

function collection(name: string, items: readonly string[], { use, wrap }: SyntaxTools): string {
  use(name)
  return items.length === 0 ? `${name}::new()` : wrap(`${name}::from([`, items, '])')
}

/** Adds `[..]` to a borrowed array, which is not coerced to a slice inside another value. */
function coerceToSlice(code: string, type: Type | undefined): string {
  const isSlice = type !== undefined && isBorrow(type) && type.of.name === 'slice'
  return isSlice && /^&(?:mut )?\[/.test(code) ? `${code}[..]` : code
}

function coerceItems(items: readonly string[], { type }: SyntaxTools): string[] {
  return items.map((item) => coerceToSlice(item, type && 'of' in type ? type.of : undefined))
}

function withFields(path: string, fields: readonly FieldValue[], tools: SyntaxTools): string {
  if (fields.length === 0) return path
  const values = fields.map(({ value }) => value)
  if (fields[0]!.name === undefined) return enclose(`${path}(`, values, ')', tools)
  const named = fields.map(({ name = '', value }) =>
    name === value ? name : `${isKeyword(name) ? 'r#' : ''}${name}: ${value}`,
  )
  return tools.wrap(`${path} { `, named, ' }')
}
