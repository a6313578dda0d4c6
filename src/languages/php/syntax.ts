import type { Builtins } from '../../engine/code/builtins.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { addPrefix, suffix, ternary } from '../shared/operators.ts'
import { braceBlock } from '../shared/layout.ts'
import { compare, equal, throws } from './assertions.ts'
import { call } from './calls.ts'
import { array, bigint, date, splitLongString, integer, list, string } from './literals.ts'
import { globalName, RESERVED, testName } from './names.ts'

const variable = (name: string): string => `$${name}`
const datePart = (letter: string) => (moment: string, tools: SyntaxTools) =>
  addPrefix('(int) ', `${tools.operand(moment)}->format('${letter}')`, tools)

const builtins: Builtins = {
  length: (items) => `count(${items})`,
  distinct: (items) => `count(array_unique(${items}, SORT_REGULAR))`,
  contains: (items, item) => `in_array(${item}, ${items}, true)`,
  map: (items, change, tools) => call('array_map', [change, items], tools),
  upper: (text) => `mb_strtoupper(${text})`,
  reverse: (text) => `implode(array_reverse(mb_str_split(${text})))`,
  startsWith: (text, start) => `str_starts_with(${text}, ${start})`,
  prefix: (text, length) => `mb_substr(${text}, 0, ${length})`,
  matches(text, pattern, tools) {
    // Other patterns use braces as delimiters, which works if the pattern's braces are balanced.
    const isPlain = /^'[^'/]*'$/.test(pattern)
    const delimited = isPlain
      ? `'/${pattern.slice(1, -1)}/Du'`
      : `'{' . ${tools.operand(pattern, 'join')} . '}Du'`
    return addPrefix('(bool) ', `preg_match(${delimited}, ${text})`, tools)
  },
  pi: () => 'M_PI',
  e: () => 'M_E',
  ln: (number) => `log(${number})`,
  year: datePart('Y'),
  month: datePart('n'),
  day: datePart('j'),
  // An arrow function gets a copy of an array, but shares an object.
  log: () => 'new ArrayObject()',
  callback: (log) => `fn ($value) => ${log}->append($value)`,
  logged: suffix('->getArrayCopy()'),
}

export const syntax: Syntax = {
  style: 2,
  indent: '    ',
  null: 'null',
  true: 'true',
  false: 'false',
  string,
  lines: (lines, tools) => `implode("\\n", ${tools.wrap('[', lines.map(splitLongString), ']')})`,
  integer,
  bigint,
  float: (text) => text,
  list,
  object: array,
  set: list,
  date,
  variant: ({ owner, name }) => `${owner}::${name}`,

  testName,
  reserved: RESERVED,
  // A namespace is a class with static methods. Other classes are global either way.
  reference: (name, namespace) =>
    namespace === undefined || /^[A-Z].*[a-z]/.test(name)
      ? globalName(name)
      : `${namespace}::${name}`,
  // Before PHP 8.4, `new` needs parentheses before a member can be accessed.
  loosestReceiver: 'literal',
  call,
  construct: (name, args, tools) => ({ text: call(`new ${name}`, args, tools), precedence: 'new' }),
  member: (receiver, name, isStatic) =>
    isStatic ? `${receiver}::${/^[A-Z]/.test(name) ? '' : '$'}${name}` : `${receiver}->${name}`,
  method: ({ receiver, name, args, isStatic }, tools) =>
    call(isStatic ? `${receiver}::${name}` : `${receiver}->${name}`, args, tools),
  join: (left, right, { infix }) => infix(left, '.', right),
  // PHP needs parentheses around a conditional that is the last operand of another.
  conditional: (condition, then, otherwise, tools) =>
    ternary(condition, then, tools.operand(otherwise, 'or'), tools),
  lambda: (parameters, body) => `fn (${parameters.map(variable).join(', ')}) => ${body}`,
  text: (value, tools) => addPrefix('(string) ', value, tools),
  variable,
  statement: (expression) => `${expression};`,
  assign: (name, value) => `${variable(name)} = ${splitLongString(value)};`,
  sharedValue(name, value, tools) {
    const head = `private static function ${name}(): ${value.startsWith('[') ? 'array' : 'mixed'}`
    const body = tools.indent(`return ${splitLongString(value)};`)
    return { definition: `${head}\n{\n${body}\n}`, call: `self::${name}()` }
  },
  loop: ({ item, list: items, body }, tools) =>
    braceBlock(`foreach (${items} as ${variable(item)})`, body, tools),
  repeat: ({ counter, times, body }, tools) =>
    braceBlock(`for ($${counter} = 0; $${counter} < ${times}; $${counter}++)`, body, tools),
  builtins,

  equal,
  compare,
  throws,
}
