import { isIdentifier, snake } from '../../support/words.ts'
import type { DateParts, Syntax } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { flatCall, isDense } from '../shared/layout.ts'
import { BODY_WIDTH, compare, equal, throws } from './assertions.ts'
import { builtins } from './builtins.ts'

export const KEYWORDS = `False None True and as assert async await break class continue def del elif
  else except finally for from global if import in is lambda nonlocal not or pass raise return try
  while with yield`.split(/\s+/)
/** The names that the suite and its helpers use, which an import or a variable must not hide. */
const SUITE_NAMES = `self err unittest importlib matches date datetime timezone Number abs all bool
  dict enumerate getattr isinstance len list map set str sum tuple type`
const ERRORS = `Error ArithmeticError AssertionError AttributeError BufferError EOFError Exception
  IndexError KeyError LookupError NameError NotImplementedError OSError OverflowError RecursionError
  RuntimeError StopIteration SyntaxError TypeError ValueError ZeroDivisionError`
const OPERATORS: Record<string, string> = { '&&': 'and', '||': 'or' }

export const syntax: Syntax = {
  indent: '    ',
  null: 'None',
  true: 'True',
  false: 'False',
  string,
  lines: (lines, tools) => `"\\n".join(${sequence('[', lines, ']', tools)})`,
  float: (text) => text,
  list: (items, tools) => sequence('[', items, ']', tools),
  tuple: (items, tools) =>
    items.length === 1 ? `(${items[0]},)` : sequence('(', items, ')', tools),
  set: (items, tools) => (items.length === 0 ? 'set()' : sequence('{', items, '}', tools)),
  object: (entries, { wrap }) => wrap('{', entries.map(pair), '}'),
  date,

  naming,
  // black wraps a longer `def` line, and the site then shows its end as part of the test's code.
  nameRules: { maxLength: 88 - '    def test_(self):'.length, anyScript: true },
  reserved: [...KEYWORDS, ...`${SUITE_NAMES} ${ERRORS}`.split(/\s+/)],
  reference: (name, namespace) => (namespace === undefined ? name : member(namespace, name)),
  loosestReceiver: 'new',
  call: flatCall,
  member,
  keywords,
  operator: (left, sign, right, { infix }) => infix(left, OPERATORS[sign] ?? sign, right),
  conditional: (condition, then, otherwise, { operand }) =>
    `(${operand(then, 'or')} if ${operand(condition, 'or')} else ${otherwise})`,
  lambda: (parameters, body) => `${`lambda ${parameters.join(', ')}`.trim()}: ${body}`,
  text: (value) => `str(${value})`,
  assign,
  sharedValue: (name, value, { indent }) => ({
    definition: `def ${name}():\n${indent(`return ${value}`)}`,
    call: `${name}()`,
  }),
  loop: ({ item, list, body }, { indent }) => `for ${item} in ${list}:\n${indent(body)}`,
  repeat: ({ times, body }, { indent }) => `for _ in range(${times}):\n${indent(body)}`,
  builtins,

  equal,
  compare,
  throws,
}

function string(text: string, { escape }: SyntaxTools): string {
  const unicode = (point: number): string => {
    const [letter, width] = point > 0xffff ? ['U', 8] : point > 0xff ? ['u', 4] : ['x', 2]
    return `\\${letter}${point.toString(16).padStart(width, '0')}`
  }
  return `"${escape(text, '"', unicode)}"`
}

/**
 * With a trailing comma, black puts each item on its own line. So short items get no such comma.
 */
function sequence(open: string, items: string[], close: string, tools: SyntaxTools): string {
  return isDense(items, 5, tools) ? open + items.join(', ') + close : tools.wrap(open, items, close)
}

/** Turns black off for a long list of numbers, because it would put each number on its own line. */
function assign(name: string, value: string, { styleOptions, wrap }: SyntaxTools): string {
  const line = `${name} = ${value}`
  const isNumbers = /^\[(?:[-\d.]{1,5}, )+[-\d.]{1,5}\]$/.test(value)
  if (!styleOptions.packedNumberLists || !isNumbers || line.length <= BODY_WIDTH) return line
  return `# fmt: off\n${name} = ${wrap('[', value.slice(1, -1).split(', '), ']')}\n# fmt: on`
}

/** A keyword gets the trailing underscore that PEP 8 recommends. */
function naming(name: string): string {
  const styled = snake(name)
  return KEYWORDS.includes(styled) ? `${styled}_` : styled
}

function pair({ key, value }: Entry): string {
  return `${key}: ${value}`
}

function isName(text: string): boolean {
  return isIdentifier(text) && !KEYWORDS.includes(text)
}

function member(receiver: string, name: string): string {
  return isName(name) ? `${receiver}.${name}` : `getattr(${receiver}, "${name}")`
}

function keywords(entries: Entry[]): string[] {
  return entries.map(({ name = '', key, value }) =>
    isName(name) ? `${name}=${value}` : `**{${key}: ${value}}`,
  )
}

function date({ year, month, day, time, isLocal }: DateParts, { use }: SyntaxTools): string {
  const type = isLocal && !time ? 'date' : 'datetime'
  const clock = time ? [time.hour, time.minute, time.second] : []
  use(type)
  if (!isLocal) use('timezone')
  const zone = isLocal ? [] : ['tzinfo=timezone.utc']
  return `${type}(${[year, month, day, ...clock, ...zone].join(', ')})`
}
