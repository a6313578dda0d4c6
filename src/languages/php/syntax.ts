import type { Builtins } from '../../engine/code/builtins.ts'
import type { Syntax, SyntaxTools } from '../../engine/code/syntax.ts'
import { compare, equal, throws } from './assertions.ts'
import { call, receiverOf } from './calls.ts'
import { array, bigint, date, fold, integer, list, string } from './literals.ts'
import { globalName, RESERVED, testName } from './names.ts'

const variable = (name: string): string => `$${name}`
const datePart = (letter: string) => (moment: string) =>
  `(int) ${receiverOf(moment)}->format('${letter}')`

const builtins: Builtins = {
  length: (items) => `count(${items})`,
  distinct: (items) => `count(array_unique(${items}, SORT_REGULAR))`,
  contains: (items, item) => `in_array(${item}, ${items}, true)`,
  map: (items, change, tools) => call('array_map', [change, items], tools),
  upper: (text) => `mb_strtoupper(${text})`,
  reverse: (text) => `implode(array_reverse(mb_str_split(${text})))`,
  startsWith: (text, start) => `str_starts_with(${text}, ${start})`,
  prefix: (text, length) => `mb_substr(${text}, 0, ${length})`,
  matches(text, pattern) {
    // Any other pattern goes between braces, which only need its own to be balanced.
    const isPlain = /^'[^'/]*'$/.test(pattern)
    const delimited = isPlain ? `'/${pattern.slice(1, -1)}/Du'` : `'{' . ${pattern} . '}Du'`
    return `(bool) preg_match(${delimited}, ${text})`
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
  logged: (log) => `${log}->getArrayCopy()`,
}

export const syntax: Syntax = {
  style: 2,
  indent: '    ',
  null: 'null',
  true: 'true',
  false: 'false',
  string,
  lines: (lines, tools) => `implode("\\n", ${tools.wrap('[', lines.map(fold), ']')})`,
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
  call,
  construct: (name, args, tools) => call(`new ${name}`, args, tools),
  member: (receiver, name, isStatic) =>
    isStatic
      ? `${receiver}::${/^[A-Z]/.test(name) ? '' : '$'}${name}`
      : `${receiverOf(receiver)}->${name}`,
  method: ({ receiver, name, args, isStatic }, tools) =>
    call(isStatic ? `${receiver}::${name}` : `${receiverOf(receiver)}->${name}`, args, tools),
  index: (receiver, index) => `${receiverOf(receiver)}[${index}]`,
  operator: (left, operator, right) =>
    `${operator === '**' && left.startsWith('-') ? `(${left})` : left} ${operator} ${right}`,
  conditional: (condition, then, otherwise) => `(${condition} ? ${then} : ${otherwise})`,
  lambda: (parameters, body) => `fn (${parameters.map(variable).join(', ')}) => ${body}`,
  text: (value) => `(string) ${value}`,
  variable,
  statement: (expression) => `${expression};`,
  assign: (name, value) => `${variable(name)} = ${fold(value)};`,
  sharedValue: (name, value, tools) => ({
    definition: `private static function ${name}(): ${value.startsWith('[') ? 'array' : 'mixed'}\n{\n${tools.indent(`return ${fold(value)};`)}\n}`,
    call: `self::${name}()`,
  }),
  loop: ({ item, list: items, body }, tools) =>
    block(`foreach (${items} as ${variable(item)})`, body, tools),
  repeat: ({ counter, times, body }, tools) =>
    block(`for ($${counter} = 0; $${counter} < ${times}; $${counter}++)`, body, tools),
  builtins,

  equal,
  compare,
  throws,
}

function block(head: string, body: string, { indent }: SyntaxTools): string {
  return `${head} {\n${indent(body)}\n}`
}
