import type { Builtins } from '../../engine/code/builtins.ts'
import { mentions } from '../../engine/code/code.ts'
import type { Printed } from '../../engine/code/precedence.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { hasPart, type Type } from '../../engine/types/model.ts'
import { braceBlock, enclose, isMatrix } from '../shared/layout.ts'
import { methodCall, addPrefix, suffix, addSuffix } from '../shared/operators.ts'
import { compare, comparedAs, equal, throws } from './assertions.ts'
import { literals } from './literals.ts'
import { closure, identifier, SUITE_NAMES, testName } from './names.ts'
import { isOwnedString, join, operator, quotient } from './operators.ts'
import { isBorrow, typeName } from './type-names.ts'

/** A date is ISO 8601 text. */
const datePart = (range: string): Builtins['year'] => suffix(`[${range}].parse::<u32>().unwrap()`)

const builtins: Builtins = {
  length: suffix('.len()'),
  distinct(list, { use, operand }) {
    use('HashSet')
    return `${operand(list)}.iter().collect::<HashSet<_>>().len()`
  },
  contains: (list, item, tools) => addSuffix(list, `.contains(&${tools.operand(item)})`, tools),
  map: (list, change, tools) =>
    addSuffix(list, `.into_iter().map(${change}).collect::<Vec<_>>()`, tools),
  upper: suffix('.to_uppercase()'),
  reverse: suffix('.chars().rev().collect::<String>()'),
  startsWith: methodCall('starts_with'),
  prefix: (text, length, tools) =>
    addSuffix(text, `.chars().take(${length}).collect::<String>()`, tools),
  year: datePart('..4'),
  month: datePart('5..7'),
  day: datePart('8..10'),
  log: () => 'std::cell::RefCell::new(Vec::new())',
  callback: (log) => `|value| ${log}.borrow_mut().push(value)`,
  logged: suffix('.borrow().clone()'),
  pi: () => 'std::f64::consts::PI',
  e: () => 'std::f64::consts::E',
  ln: (number) => `f64::ln(${number.replace(/^[\d_]+$/, '$&.0')})`,
}

export const syntax: Syntax = {
  style: 2,
  indent: '    ',
  ...literals,

  naming: identifier,
  testName,
  // rustfmt would break a longer line, and the site would show its end as the test's code.
  nameRules: { maxLength: 100 - 'fn test_() {'.length },
  reserved: SUITE_NAMES,
  reference: (name, namespace) => (namespace === undefined ? name : `${namespace}::${name}`),
  loosestReceiver: 'number',
  call,
  construct: (name, args, tools) => call(`${name}::new`, args, tools),
  member: (receiver, name, isStatic) => (isStatic ? `${receiver}::${name}` : `${receiver}.${name}`),
  index(receiver, index, { type }) {
    const { kind } = type && isBorrow(type) ? type.of : (type ?? {})
    return kind === 'tuple'
      ? `${receiver}.${index}`
      : `${receiver}[${kind === 'map' ? '&' : ''}${index}]`
  },
  operator,
  join,
  joinType: { kind: 'string', name: 'String' },
  quotient,
  quotientType: { kind: 'float', name: 'f64' },
  conditional: (condition, then, otherwise) => ({
    text: `if ${condition} { ${then} } else { ${otherwise} }`,
    precedence: 'loosest',
  }),
  lambda: (parameters, body) =>
    closure(parameters.map((name) => (mentions(body, name) ? name : '_')).join(', '), body),
  text: suffix('.to_string()'),
  statement: (expression) => `${expression};`,
  assign: (name, value, { isChanged }) =>
    protectGrid(value, `let ${isChanged ? 'mut ' : ''}${name} = ${value};`),
  sharedValue,
  loop: ({ item, list, body }, tools) => braceBlock(`for ${item} in ${list}`, body, tools),
  repeat: ({ times, body }, tools) => braceBlock(`for _ in 0..${times}`, body, tools),
  builtins,
  convert,

  comparedAs,
  equal,
  compare,
  throws,
}

function call(callee: string, args: string[], tools: SyntaxTools): string {
  // Inside a macro, rustfmt would keep a trailing comma even on one line.
  return args.length <= 1 ? `${callee}(${args.join('')})` : enclose(`${callee}(`, args, ')', tools)
}

/** A function can only return an owned value, so a borrowed value is borrowed at the call. */
function sharedValue(
  name: string,
  value: string,
  { type, indent }: SyntaxTools,
): ReturnType<NonNullable<Syntax['sharedValue']>> {
  if (!type) return undefined
  const isBorrowed = isBorrow(type) && !type.isMutable
  const [given, code] = isBorrowed ? [type.of, value.slice(1)] : [type, value]
  const isList = given.kind === 'list' && given.length === undefined && code.startsWith('[')
  // A function would fix a number's type, but the example solution may use another type than the
  // stub.
  const isOpen = hasPart(
    given,
    (part) =>
      ['unknown', 'integer', 'float'].includes(part.kind) ||
      isBorrow(part) ||
      part.name === 'Iterator' ||
      (part.kind === 'string' && !part.name),
  )
  const isQualified = /\b[a-z_]\w*::[A-Z]/.test(code)
  if (isOpen || isQualified) return undefined
  const returns = typeName(isList ? { ...given, name: 'Vec' } : given).replaceAll(
    '&str',
    "&'static str",
  )
  const definition = `fn ${name}() -> ${returns} {\n${indent(`${isList ? 'vec!' : ''}${code}`)}\n}`
  return { definition: protectGrid(code, definition), call: `${isBorrowed ? '&' : ''}${name}()` }
}

function convert(code: string, from: Type, to: Type, tools: SyntaxTools): string | Printed {
  const method = (name: string): Printed => addSuffix(code, `.${name}()`, tools)
  if (to.kind === 'void') return from.kind === 'result' ? method('unwrap') : code
  if (from.kind === 'unknown' || to.kind === 'unknown') return code
  if ((from.kind === 'option' || from.kind === 'result') && from.kind !== to.kind)
    return convert(method('unwrap').text, from.of, to, tools)
  if (to.kind === 'pointer' && from.kind !== 'pointer') {
    if (!isBorrow(to)) return `${to.name}::new(${code})`
    return addPrefix(to.isMutable ? '&mut ' : '&', code, tools, 'number')
  }
  if (from.kind === 'pointer' && to.kind !== 'pointer') {
    const isCopied = ['boolean', 'integer', 'float', 'character'].includes(to.kind)
    if (isCopied) return addPrefix('*', code, tools)
    return to.name === '&str' ? code : method('to_owned')
  }
  if (from.kind !== 'string' || to.kind !== 'string') return code
  const isOwned = isOwnedString(code, from)
  if (to.name === '&str') return isOwned ? addPrefix('&', code, tools) : code
  return to.name === 'String' && !isOwned ? method('to_string') : code
}

/**
 * Adds `#[rustfmt::skip]` to an item whose value is a grid, because rustfmt would join the rows.
 */
function protectGrid(value: string, item: string): string {
  const rows = value
    .split('\n')
    .slice(1, -1)
    .map((row) => row.trim().replace(/,$/, '').replace(/\\n"$/, '"'))
  const areTexts = rows.every(
    (row) => /^".*"(?:\.\w+\(\))?$/.test(row) && row.length === rows[0]!.length,
  )
  const isPicture = (rows.length > 1 && areTexts) || isMatrix(rows, /^(?:vec!)?\[[-\d_., ]+\]$/)
  return isPicture ? `#[rustfmt::skip]\n${item}` : item
}
