import type { Builtins } from '../../engine/code/builtins.ts'
import { mentions } from '../../engine/code/code.ts'
import type { Syntax, SyntaxTools } from '../../engine/code/syntax.ts'
import { hasPart, type Type } from '../../engine/types/model.ts'
import { enclose } from '../shared/layout.ts'
import { compare, comparedAs, equal, operand, throws } from './assertions.ts'
import { literals } from './literals.ts'
import { closure, identifier, SUITE_NAMES, testName } from './names.ts'
import { isBorrow, typeName } from './type-names.ts'

/** A date is ISO 8601 text. */
const datePart = (range: string) => (date: string) => `${date}[${range}].parse::<u32>().unwrap()`

const builtins: Builtins = {
  length: (list) => `${list}.len()`,
  distinct(list, { use }) {
    use('HashSet')
    return `${list}.iter().collect::<HashSet<_>>().len()`
  },
  contains: (list, item) => `${list}.contains(&${operand(item)})`,
  map: (list, change) => `${list}.into_iter().map(${change}).collect::<Vec<_>>()`,
  upper: (text) => `${text}.to_uppercase()`,
  reverse: (text) => `${text}.chars().rev().collect::<String>()`,
  startsWith: (text, start) => `${text}.starts_with(${start})`,
  prefix: (text, length) => `${text}.chars().take(${length}).collect::<String>()`,
  year: datePart('..4'),
  month: datePart('5..7'),
  day: datePart('8..10'),
  log: () => 'std::cell::RefCell::new(Vec::new())',
  callback: (log) => `|value| ${log}.borrow_mut().push(value)`,
  logged: (log) => `${log}.borrow().clone()`,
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
  call,
  construct: (name, args, tools) => call(`${name}::new`, args, tools),
  member: (receiver, name, isStatic) =>
    isStatic ? `${receiver}::${name}` : `${operand(receiver)}.${name}`,
  index(receiver, index, { type }) {
    const { kind } = type && isBorrow(type) ? type.of : (type ?? {})
    return kind === 'tuple'
      ? `${receiver}.${index}`
      : `${receiver}[${kind === 'map' ? '&' : ''}${index}]`
  },
  operator(left, operator, right, { type }) {
    if (operator === '**')
      return `${operand(left)}.${type?.kind === 'float' ? 'powf' : 'pow'}(${right})`
    // Only a `String` can be added to, and these may be borrowed.
    if (operator === '+' && type?.kind === 'string')
      return `${operand(left)}.to_string() + ${right}`
    return `${left} ${operator} ${right}`
  },
  quotient: (left, right, { type }) =>
    type?.kind === 'float'
      ? `${left} / ${right}`
      : `${operand(left)} as f64 / ${operand(right)} as f64`,
  conditional: (condition, then, otherwise) => `if ${condition} { ${then} } else { ${otherwise} }`,
  lambda: (parameters, body) =>
    closure(parameters.map((name) => (mentions(body, name) ? name : '_')).join(', '), body),
  text: (value) => `${value}.to_string()`,
  statement: (expression) => `${expression};`,
  assign: (name, value, { isChanged }) =>
    keepingRows(value, `let ${isChanged ? 'mut ' : ''}${name} = ${value};`),
  sharedValue,
  loop: ({ item, list, body }, { indent }) => `for ${item} in ${list} {\n${indent(body)}\n}`,
  repeat: ({ times, body }, { indent }) => `for _ in 0..${times} {\n${indent(body)}\n}`,
  builtins,
  convert,

  comparedAs,
  equal,
  compare,
  throws,
}

function call(callee: string, args: string[], tools: SyntaxTools): string {
  // Inside a macro, rustfmt would keep a last comma even on one line.
  return args.length <= 1 ? `${callee}(${args.join('')})` : enclose(`${callee}(`, args, ')', tools)
}

/** A function can only give what it owns, so a borrowed value is borrowed where it is called. */
function sharedValue(
  name: string,
  value: string,
  { type, indent }: SyntaxTools,
): ReturnType<NonNullable<Syntax['sharedValue']>> {
  if (!type) return undefined
  const isLent = isBorrow(type) && !type.isMutable
  const [given, code] = isLent ? [type.of, value.slice(1)] : [type, value]
  const isList = given.kind === 'list' && given.length === undefined && code.startsWith('[')
  // An integer's type is left to the compiler, as an example may use another than its stub.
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
  return { definition: keepingRows(code, definition), call: `${isLent ? '&' : ''}${name}()` }
}

function convert(code: string, from: Type, to: Type): string {
  if (to.kind === 'void') return from.kind === 'result' ? `${code}.unwrap()` : code
  if (from.kind === 'unknown' || to.kind === 'unknown') return code
  if ((from.kind === 'option' || from.kind === 'result') && from.kind !== to.kind)
    return convert(`${code}.unwrap()`, from.of, to)
  if (to.kind === 'pointer' && from.kind !== 'pointer') {
    if (!isBorrow(to)) return `${to.name}::new(${code})`
    return `${to.isMutable ? '&mut ' : '&'}${operand(code)}`
  }
  if (from.kind === 'pointer' && to.kind !== 'pointer') {
    const isCopied = ['boolean', 'integer', 'float', 'character'].includes(to.kind)
    if (isCopied) return `*${code}`
    return to.name === '&str' ? code : `${code}.to_owned()`
  }
  if (from.kind !== 'string' || to.kind !== 'string') return code
  // Text of no named type is a literal, or else what a call has made.
  const isOwned = from.name === undefined ? code.endsWith(')') : from.name !== '&str'
  if (to.name === '&str') return isOwned ? `&${code}` : code
  return to.name === 'String' && !isOwned ? `${code}.to_string()` : code
}

/** Keeps rustfmt off an item whose value has rows of one length, which it would run together. */
function keepingRows(value: string, item: string): string {
  const rows = value
    .split('\n')
    .slice(1, -1)
    .map((row) => row.trim().replace(/,$/, '').replace(/\\n"$/, '"'))
  const areTexts = rows.every(
    (row) => /^".*"(?:\.\w+\(\))?$/.test(row) && row.length === rows[0]!.length,
  )
  const widths = rows.map((row) =>
    /^(?:vec!)?\[[-\d_., ]+\]$/.test(row) ? row.split(', ').length : 0,
  )
  const isPicture =
    rows.length > 1 && (areTexts || widths.every((width) => width > 2 && width === widths[0]))
  return isPicture ? `#[rustfmt::skip]\n${item}` : item
}
