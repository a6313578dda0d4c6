import { isIdentifier, pascal, snake } from '../../support/words.ts'
import type { DateParts, Syntax } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { argumentList, enclose, fitsLine } from '../shared/layout.ts'
import { suffix, ternary } from '../shared/operators.ts'
import { bracedEscape, groupDigits, hexUnits, refuseSurrogate } from '../shared/literals.ts'
import { compare, equal, throws } from './assertions.ts'
import { builtins } from './builtins.ts'

const KEYWORDS = `alias and begin break case class def defined do else elsif end ensure false for if
  in module next nil not or redo rescue retry return self super then true undef unless until when
  while yield`
const SUITE_NAMES =
  'error skip assert_equal assert_in_delta assert_matches assert_nil assert_raises'
const ERRORS = `Error ArgumentError FrozenError IOError IndexError KeyError NameError NoMethodError
  NotImplementedError RangeError RuntimeError StandardError StopIteration TypeError ZeroDivisionError`

/** `%w[]` and `%i[]` are for a short list of plain words. */
const WORD_LIST_WIDTH = 64

export const syntax: Syntax = {
  indent: '  ',
  null: 'nil',
  true: 'true',
  false: 'false',
  string,
  lines: (lines, tools) => `${enclose('[', lines, ']', tools)}.join("\\n")`,
  integer: (digits) => groupDigits(digits, 5),
  float: (text) => text,
  list,
  object: (entries, tools) => enclose('{ ', entries.map(pair), ' }', tools),
  set(items, tools) {
    tools.use('set')
    return enclose('Set[', items, ']', tools)
  },
  symbol: (name, tools) => `:${isIdentifier(name) ? name : string(name, tools)}`,
  date,

  naming: (name) => name.replace(/\w+/, snake),
  nameRules: { maxLength: 88 - '  def test_'.length, anyScript: true },
  reserved: `${KEYWORDS} ${SUITE_NAMES} ${ERRORS}`.split(/\s+/),
  namespace: (slug) => pascal(slug).replace(/^(?=\d)/, 'Exercise'),
  // Classes and modules are global in Ruby; only methods need the solution's module before them.
  reference: (name, namespace) =>
    namespace === undefined || isConstant(name) ? name : `${namespace}.${name}`,
  loosestReceiver: 'negativeNumber',
  call,
  construct: (name, args, tools) => call(`${name}.new`, args, tools),
  member: (receiver, name) => `${receiver}${isConstant(name) ? '::' : '.'}${name}`,
  method: ({ receiver, name, args }, tools) => call(`${receiver}.${name}`, args, tools),
  keywords: (entries) =>
    entries.map(({ name = '', key, value }) => `${isIdentifier(name) ? name : key}: ${value}`),
  // Any operand but a name or a number gets parentheses. That is more than precedence needs, but
  // existing suites have them.
  quotient: (left, right) => `${/^[\w.:]+$/.test(left) ? left : `(${left})`}.fdiv(${right})`,
  conditional: ternary,
  lambda: (parameters, body) => `->(${parameters.join(', ')}) { ${body} }`,
  text: suffix('.to_s'),
  assign: (name, value) => `${name} = ${value}`,
  sharedValue: (name, value, { indent }) => ({
    definition: `def ${name}\n${indent(value)}\nend`,
    call: name,
  }),
  loop: ({ item, list, body }, { operand }) => `${operand(list)}.each { |${item}| ${body} }`,
  repeat: ({ times, body }, { indent }) => `${times}.times do\n${indent(body)}\nend`,
  builtins,

  equal,
  compare,
  throws,
}

function isConstant(name: string): boolean {
  return /^[A-Z]/.test(name)
}

function string(text: string, { escape }: SyntaxTools): string {
  const escaped = escape(text, '"', unicode)
  if (!text.includes("'") && escape(text, '', unicode) === text) return `'${text}'`
  return `"${escaped.replace(/#(?=[{$@])/g, '\\#')}"`
}

function unicode(point: number): string {
  refuseSurrogate(point, 'Ruby')
  return point > 0xffff ? bracedEscape(point) : `\\u${hexUnits(point)[0]!.toUpperCase()}`
}

function list(items: string[], tools: SyntaxTools): string {
  const words = items.map((item) => item.replace(/^[':]|'$/g, '')).join(' ')
  const isShort = items.length > 1 && !tools.isGrid && fitsLine(words, WORD_LIST_WIDTH)
  if (tools.isFlat ? items.length > 0 : isShort) {
    if (items.every((item) => /^'\w+'$/.test(item))) return `%w[${words}]`
    if (items.every((item) => /^:\w+$/.test(item))) return `%i[${words}]`
  }
  return enclose('[', items, ']', tools)
}

function pair({ key, value }: Entry): string {
  return /^:\w+$/.test(key) ? `${key.slice(1)}: ${value}` : `${key} => ${value}`
}

function call(callee: string, args: string[], tools: SyntaxTools): string {
  // A lambda that another call returned needs `.call`. Parentheses alone do not call it.
  const method = /[)\]]$/.test(callee) ? `${callee}.call` : callee
  return args.length === 0 && method.includes('.') ? method : method + argumentList(args, tools)
}

function date({ year, month, day, time, isLocal }: DateParts, { use }: SyntaxTools): string {
  const parts = [year, month, day, ...(time ? [time.hour, time.minute, time.second] : [])]
  if (time || !isLocal) return `Time.${isLocal ? 'local' : 'utc'}(${parts.join(', ')})`
  use('date')
  return `Date.new(${parts.join(', ')})`
}
