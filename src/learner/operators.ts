// All that a learned expression can do to a case's data. To teach the learner something new, add a
// row here, and an example of it to test/learner/operators.test.ts.
import { entriesOf, isEmptyObject, isError, isObject, own } from '../support/values.ts'
import { escapeTemplate, printValue } from '../support/source-text.ts'
import { camel, capitalize, isIdentifier, pascal, snake } from '../support/words.ts'
import { Code } from '../engine/code/code.ts'
import { withoutLayout } from '../engine/code/marked.ts'
import type { ConversionName, Data } from '../engine/generator/types.ts'
import { kindOf, type ValueKind } from '../engine/limits/data-type.ts'
import { convert } from '../engine/map/conversions.ts'
import {
  call,
  equality,
  infix,
  operand,
  postfix,
  PRECEDENCE,
  prefix,
  primary,
  type Printed,
} from './printed.ts'

export interface Operator {
  /** Whether it applies to these values. */
  accepts(...values: Data[]): boolean
  evaluate(...values: Data[]): unknown
  /** The TypeScript that does the same in a generator. */
  print(...operands: Printed[]): Printed
  /**
   * How easily it could fit by chance; see ranking.ts. 0 only selects data, 1 only changes its form,
   * 2 loses some of it, and 3 gives other data.
   */
  cost: number
  /** With this, it is tried for every literal: on the data itself, and on the results of these operators. */
  after?: readonly string[]
  /** The generator's helper that it calls. */
  helper?: string
  /** A value that it does not accept passes through unchanged. */
  isConversion?: boolean
  /** It selects a part of its first operand: the one of this name, or else the one that its second operand names. */
  part?: string | true
  /** A condition that, where it holds, says all that there is to know about its last data operand. */
  isExact?: boolean
}

type Accepts = Operator['accepts']

const always: Accepts = () => true
const is =
  (...kinds: ValueKind[]): Accepts =>
  (value) =>
    kinds.includes(kindOf(value))
const [isText, isList] = [is('string'), is('list')]
const isNumber: Accepts = (value) => kindOf(value) === 'number' && typeof value !== 'bigint'
const isPresent: Accepts = (value) => value !== null && value !== undefined
const isDate: Accepts = (value) => isText(value) && /^\d{4}-\d\d-\d\d/.test(value)
const listOf =
  (accepts: Accepts): Accepts =>
  (value) =>
    isList(value) && value.every((item: unknown) => accepts(item))
/** Whether a value, or anything in it, is accepted. */
const holds =
  (accepts: Accepts): Accepts =>
  (value) =>
    accepts(value) ||
    (is('list', 'object')(value) && Object.values(value).some((item) => holds(accepts)(item)))
const [holdsText, holdsNumber, holdsObject] = [
  holds(isText),
  holds(is('number')),
  holds(is('object')),
]
const holdsDigits = holds((value) => isText(value) && /^-?\d/.test(value))

function row(
  cost: number,
  accepts: Accepts,
  evaluate: Operator['evaluate'],
  print: Operator['print'],
  more?: Partial<Operator>,
): Operator {
  return { cost, accepts, evaluate, print, ...more }
}

/** An operator that is tried on the data for every literal. */
const tried = (...after: string[]): Partial<Operator> => ({ after })
const suffix =
  (code: string): Operator['print'] =>
  (of) =>
    postfix(of, code)
const plus =
  (code: string): Operator['print'] =>
  (of) =>
    infix(of, code, PRECEDENCE.sum)

function helper(
  name: string,
  cost: number,
  accepts: Accepts,
  evaluate: Operator['evaluate'],
  more?: Partial<Operator>,
): Operator {
  return row(cost, accepts, evaluate, (...args) => call(name, ...args), { helper: name, ...more })
}

function conversion(
  name: ConversionName,
  cost: number,
  accepts: Accepts,
  ...after: string[]
): Operator {
  const print = ({ code, conversion = [code] }: Printed): Printed => {
    const args = [...conversion, printValue(name)]
    return { ...primary(`convert(${args.join(', ')})`), conversion: args }
  }
  return row(cost, accepts, (value) => convert(value, name), print, {
    after,
    helper: 'convert',
    isConversion: true,
  })
}

const join = (glue: string): Operator =>
  row(1, isList, (list) => list.join(glue), suffix(`.join(${printValue(glue)})`), tried())
const append = (end: string, accepts: Accepts): Operator =>
  row(1, accepts, (text) => text + end, plus(`+ ${printValue(end)}`), tried())
const numbersIn = (date: string): number[] => date.split(/\D/).map(Number)
const NUMBERS_IN = '.split(/\\D/).map(Number)'
const datePart = (part: string, index: number): Operator =>
  row(1, isDate, (date) => numbersIn(date)[index], suffix(`${NUMBERS_IN}[${index}]`), {
    ...tried(),
    part,
  })
const hasLength = (length: number, cost: number): Operator =>
  row(
    cost,
    isPresent,
    (value) => value.length === length,
    (of) => equality(postfix(of, '.length'), String(length)),
    { isExact: length === 0 },
  )
const isEqual = (cost: number): Operator =>
  row(
    cost,
    always,
    (a, b) => a === b,
    (a, b) => equality(a, b.code),
    { isExact: true },
  )
const withInitial = (
  method: 'toLowerCase' | 'toUpperCase',
  evaluate: (text: string) => string,
): Operator =>
  row(3, isText, evaluate, (of) =>
    infix(postfix(of, `[0].${method}()`), `+ ${postfix(of, '.slice(1)').code}`, PRECEDENCE.sum),
  )

// prettier-ignore
export const OPERATORS = {
  // Parts of the data.
  field: row(0, isPresent, (of, key) => (isObject(of) ? own(of, key) : undefined),
    (of, key) => postfix(of, isIdentifier(key.value as string) ? `.${key.value}` : `[${key.code}]`), { part: true }),
  index: row(0, isList, (list, index) => list[index], (list, index) => postfix(list, `[${index.code}]`), { part: true }),
  last: row(0, isList, (list) => list.at(-1), suffix('.at(-1)'), { part: 'last' }),

  // The conversions of docs/generators.md.
  joinLines: conversion('joinLines', 1, isList),
  endLines: conversion('endLines', 1, isList),
  concat: conversion('concat', 1, isList),
  joinWords: conversion('joinWords', 1, isList),
  tuple: conversion('tuple', 1, isList, 'tuples', 'values'),
  tuples: conversion('tuples', 1, (value) => isList(value) && value.some(Array.isArray)),
  set: conversion('set', 1, isList, 'tuples', 'symbol'),
  symbol: conversion('symbol', 1, holdsText, 'lower', 'upper', 'snake'),
  lower: conversion('lower', 2, holdsText),
  upper: conversion('upper', 2, holdsText),
  capitalize: conversion('capitalize', 2, holdsText),
  constant: conversion('constant', 2, holdsText),
  number: conversion('number', 1, holdsDigits),
  splitLines: conversion('splitLines', 1, isText),
  string: conversion('string', 1, holdsNumber),
  bigint: conversion('bigint', 1, holdsNumber, 'number'),
  float: conversion('float', 1, holdsNumber, 'fromCents'),
  optional: conversion('optional', 1, holds(is('null'))),
  chars: conversion('chars', 1, holdsText),
  digits: conversion('digits', 1, holdsDigits, 'string'),
  symbolKeys: conversion('symbolKeys', 1, holdsObject, 'snakeKeys', 'symbol'),
  snakeKeys: conversion('snakeKeys', 1, holdsObject),
  camelKeys: conversion('camelKeys', 1, holdsObject),
  numberKeys: conversion('numberKeys', 1, holdsObject),
  values: conversion('values', 1, is('object')),
  json: conversion('json', 1, is('object')),

  // Numbers and booleans. Some tracks count from 0 where the data counts from 1, or the other way round.
  minusOne: row(3, isNumber, (number) => number - 1, plus('- 1'), tried('month')),
  plusOne: row(3, isNumber, (number) => number + 1, plus('+ 1'), tried()),
  negate: row(3, isNumber, (number) => 0 - number, (of) => prefix('-', of), tried()),
  fromCents: row(3, isNumber, (cents) => cents / 100, (of) => infix(of, '/ 100', PRECEDENCE.product), tried()),
  not: row(3, is('boolean'), (value) => !value,
    (of) => (of.negation ? { ...of, code: of.negation, negation: of.code } : prefix('!', of)), tried()),

  // Text.
  snake: helper('snake', 2, isText, snake, tried()),
  splitWords: row(1, isText, (text) => text.split(' '), suffix(".split(' ')"), tried()),
  addLineBreak: append('\n', isText),
  addFullStop: append('.', isText),
  template: row(1, always, (...parts) => parts.map((part) => String(withoutLayout(part))).join(''), (...parts) =>
    primary(`\`${parts.map(({ code, value }) => (typeof value === 'string' ? escapeTemplate(value).replaceAll('\n', '\\n') : `\${${code}}`)).join('')}\``)),

  // Lists and objects.
  joinWithCommas: join(', '),
  joinWithBareCommas: join(','),
  joinParagraphs: join('\n\n'),
  sortNumbers: row(2, listOf(isNumber), (list: number[]) => list.toSorted((a, b) => a - b),
    suffix('.toSorted((a: number, b: number) => a - b)'), tried()),
  sortTexts: row(2, listOf(isText), (list) => list.toSorted(), suffix('.toSorted()'), tried()),
  length: row(3, isList, (list) => list.length, suffix('.length'), tried()),
  withoutLast: row(1, listOf(is('list', 'object')), (list) => list.slice(0, -1), suffix('.slice(0, -1)'), tried()),
  entries: row(1, is('object'), entriesOf, (of) => call('Object.entries', of), tried()),

  // Dates.
  dateParts: row(1, isDate, numbersIn, suffix(NUMBERS_IN), tried()),
  year: datePart('year', 0),
  month: datePart('month', 1),
  day: datePart('day', 2),
  hour: datePart('hour', 3),
  minute: datePart('minute', 4),
  second: datePart('second', 5),
  inUtc: append('Z', isDate),

  // Names and code. Each style gives only the characters of a name, so data cannot become other code.
  camel: helper('camel', 2, isText, camel),
  pascal: helper('pascal', 2, isText, pascal),
  upperCase: row(2, isText, (text) => text.toUpperCase(), suffix('.toUpperCase()')),
  raw: helper('raw', 0, isText, (text) => new Code(text)),
  unlessEmpty: row(1, always, (value) => (value?.length === 0 ? new Code('') : value),
    (of) => infix(postfix(of, '.length'), `> 0 ? ${of.code} : raw('')`, PRECEDENCE.choice), { helper: 'raw' }),

  // Tables.
  choose: row(2, is('boolean'), (flag, yes, no) => (flag ? yes : no),
    (flag, yes, no) => infix(flag, `? ${yes.code} : ${no.code}`, PRECEDENCE.choice)),
  lookUp: helper('pick', 3, (table, key) => Object.hasOwn(table, key), (table, key) => table[key]),
  reword: row(3, (_, key) => isText(key), (table, key) => own(table, key) ?? key,
    (table, key) => infix(postfix(table, `[${key.code}]`), `?? ${key.code}`, PRECEDENCE.choice)),

  // Layouts, which leave the data as it is.
  flat: helper('flat', 0, always, (value) => value),
  grid: helper('grid', 0, always, (value) => value),
  pinned: helper('pinned', 0, always, (value) => value),
  verbatim: helper('verbatim', 0, always, (value) => value),
  hex: { ...conversion('hex', 0, always), after: undefined },

  // Conditions.
  isError: helper('isError', 0, always, isError, { isExact: true }),
  isProperty: row(0, isText, (property, names) => names.includes(property), (property, names) => {
    const [only, other] = names.value as string[]
    return other ? postfix(names, `.includes(${property.code})`) : equality(property, printValue(only))
  }),
  /** Compares with a special value, such as `null`, or with the kind of a step. */
  is: isEqual(2),
  /** Compares with ordinary data. */
  equals: isEqual(3),
  mayBeMissing: row(0, always, (value) => value ?? {}, (of) => ({ ...of, isOptional: true })),
  isEmpty: hasLength(0, 2),
  hasOneItem: hasLength(1, 3),
  hasNoKeys: row(2, is('object'), isEmptyObject, (of) => equality(postfix(call('Object.keys', of), '.length'), '0'), { isExact: true }),
  isList: row(2, always, Array.isArray, (of) => call('Array.isArray', of)),
  hasType: row(2, always, (value, type) => typeof value === type, (of, type) => equality(prefix('typeof ', of), type.code)),
  hasTime: row(2, isDate, (date) => date.includes('T'), suffix(".includes('T')")),
  isLastOf: row(2, (_, list) => isList(list), (item, list) => item === list.at(-1),
    (item, list) => equality(item, postfix(list, '.at(-1)').code)),

  // Titles and groups.
  lowerCase: row(2, isText, (text) => text.toLowerCase(), suffix('.toLowerCase()')),
  lowerInitial: withInitial('toLowerCase', (text) => text.charAt(0).toLowerCase() + text.slice(1)),
  upperInitial: withInitial('toUpperCase', capitalize),
  innerGroups: row(1, isList, (groups) => groups.slice(1), suffix('.slice(1)')),
  outerGroup: row(1, isList, (groups) => groups.slice(0, 1), suffix('.slice(0, 1)')),
  innermostGroup: row(1, isList, (groups) => groups.at(-1) ?? '', (of) => infix(postfix(of, '.at(-1)'), "?? ''", PRECEDENCE.choice)),
  spread: row(0, isList, (list) => list, (of) => primary(`...${operand(of, PRECEDENCE.choice)}`)),
  list: row(0, always, (...items) => items.flat(), (...items) => primary(`[${items.map(({ code }) => code).join(', ')}]`)),
} satisfies Record<string, Operator>

export type OperatorName = keyof typeof OPERATORS
