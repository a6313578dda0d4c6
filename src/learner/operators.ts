// The table of operators: everything that a learned expression can do with a case's data.
//
// To teach the learner another way in which tests write a value:
//
// 1. Add a row to `OPERATORS` with `transform(cost, accepts, evaluate, print)`. The learner then
//    tries it for every literal. `evaluate` and `print` must compute the same thing.
// 2. Add an example to test/learner/operators.test.ts, which checks that they do.
//
// Rows that are built with `operator`, `helper` or `comparison` are not tried automatically. Code
// must apply them by name, as conditions.ts does for conditions. If the printed code calls a
// generator helper, that helper must also be in `HELPERS` in print.ts.
//
// A wrong row cannot change an existing test, because `adopt` compares every generated test with
// the test that it replaces.
import { escapeTemplate, printValue } from '../support/source-text.ts'
import { entriesOf, isEmptyObject, isError, isObject, getOwn } from '../support/values.ts'
import { camel, capitalize, isIdentifier, kebab, pascal, snake } from '../support/words.ts'
import { Code } from '../engine/code/code.ts'
import type { ConversionName, Data } from '../engine/generator/types.ts'
import { kindOf } from '../engine/accepts/data-type.ts'
import { convert } from '../engine/map/conversions.ts'

/** An operand's code, in parentheses if necessary, and its value if it is a constant. */
export interface Operand {
  code: string
  value?: Data
}

export interface Operator {
  /**
   * How easily the operator could match by coincidence, and so how much evidence it needs (see
   * evidence.ts). 0 only selects data, and 1 changes its form. 2 loses some of the data or changes
   * its order, and 3 computes different data. At equal cost, the earlier row wins, so put a new row
   * below the rows that it could be confused with.
   */
  cost: number
  /** Whether the operator applies to these operands. */
  accepts(...values: Data[]): boolean
  evaluate(...values: Data[]): unknown
  /** The equivalent TypeScript. In a string, `$0` is the first operand and `$1` the second. */
  print: string | ((...operands: Operand[]) => string)
  /** The TypeScript for the opposite of a condition. */
  printNegated?: string
  /**
   * If set, the operator is tried for every literal: on the data itself, and on the results of the
   * operators that are named here.
   */
  triedAfter?: readonly string[]
  /** The generator helper that the printed code calls. */
  helper?: string
  /** The operator joins or splits at a separator, so only several items can confirm it. */
  hasSeparator?: boolean
  /** The operator is a conversion of the engine. Values that it does not accept pass unchanged. */
  isConversion?: boolean
  /**
   * The operator selects a part of its first operand. This is the part's name, or `true` if the
   * second operand is the name.
   */
  part?: string | true
  /** If this condition is true, it fully determines the last data that it reads. */
  isExact?: boolean
}

type Accepts = Operator['accepts']
type Evaluate = Operator['evaluate']

const identity = (value: unknown): unknown => value
const always: Accepts = () => true
const isText: Accepts = (value) => typeof value === 'string'
const isList: Accepts = Array.isArray
const isFlag: Accepts = (value) => typeof value === 'boolean'
const isNumber: Accepts = (value) => kindOf(value) === 'number' && typeof value !== 'bigint'
const isPresent: Accepts = (value) => value !== null && value !== undefined
const isDate: Accepts = (value) => isText(value) && /^\d{4}-\d\d-\d\d/.test(value)
const areNumbers: Accepts = (value) => isList(value) && value.every(isNumber)
const areTexts: Accepts = (value) => isList(value) && value.every(isText)
const areSteps: Accepts = (value) =>
  isList(value) && value.every((item: Data) => isList(item) || isObject(item))
const containsText = atAnyDepth(isText)
const containsNumber = atAnyDepth((value) => kindOf(value) === 'number')
const containsDigits = atAnyDepth((value) => isText(value) && /^-?\d/.test(value))
const containsObject = atAnyDepth(isObject)
const containsNull = atAnyDepth((value) => value === null)

function atAnyDepth(accepts: Accepts): Accepts {
  const contains: Accepts = (value) =>
    accepts(value) || ((isList(value) || isObject(value)) && Object.values(value).some(contains))
  return contains
}

/** An operator that is used only where the learner's code applies it by name. */
function operator(
  cost: number,
  accepts: Accepts,
  evaluate: Evaluate,
  print: Operator['print'],
  more?: Partial<Operator>,
): Operator {
  return { cost, accepts, evaluate, print, ...more }
}

/** An operator with one operand that is tried for every literal. See `Operator.triedAfter`. */
function transform(
  cost: number,
  accepts: Accepts,
  evaluate: Evaluate,
  print: string,
  ...triedAfter: string[]
): Operator {
  return { cost, accepts, evaluate, print, triedAfter }
}

/** A transform that calls one of the engine's conversions. */
function conversion(
  name: ConversionName,
  cost: number,
  accepts: Accepts,
  ...triedAfter: string[]
): Operator {
  const row = transform(cost, accepts, (value) => convert(value, name), `convert($0, '${name}')`)
  return { ...row, triedAfter, helper: 'convert', isConversion: true }
}

/** An operator that calls the generator helper `name`. */
function helper(name: string, cost: number, accepts: Accepts, evaluate: Evaluate): Operator {
  return operator(cost, accepts, evaluate, `${name}($0)`, { helper: name })
}

/** A helper that writes text unchanged. Its second operand lists the allowed punctuation. */
function checkedHelper(name: string): Operator {
  const print = (...operands: Operand[]): string =>
    `${name}(${operands.map(({ code }) => code).join(', ')})`
  return operator(0, always, identity, print, { helper: name })
}

/** A condition that is printed with `===`, and with `!==` when it is negated. */
function comparison(cost: number, accepts: Accepts, evaluate: Evaluate, print: string): Operator {
  return operator(cost, accepts, evaluate, print, { printNegated: print.replace('===', '!==') })
}

function join(glue: string): Operator {
  return withSeparator(
    transform(1, isList, (list) => list.join(glue), `$0.join(${printValue(glue)})`),
  )
}

function datePart(part: string, index: number): Operator {
  const print = `$0.split(/\\D/).map(Number)[${index}]`
  return { ...transform(1, isDate, (date) => numbersIn(date)[index], print), part }
}

const asExact = (condition: Operator): Operator => ({ ...condition, isExact: true })
const withSeparator = (row: Operator): Operator => ({ ...row, hasSeparator: true })
const numbersIn = (date: string): number[] => date.split(/\D/).map(Number)
const ascending = (list: number[]): number[] => list.toSorted((a, b) => a - b)
const byKey = (object: Data): unknown[] =>
  entriesOf(object).toSorted(([a], [b]) => (a < b ? -1 : 1))
const lowerInitial = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1)
const fieldOf = (of: unknown, key: string): unknown => (isObject(of) ? getOwn(of, key) : undefined)
const unlessEmpty = (list: Data): unknown => (list?.length === 0 ? new Code('') : list)
const printField = (of: Operand, key: Operand): string =>
  isIdentifier(key.value) ? `${of.code}.${key.value}` : `${of.code}[${key.code}]`
const printList = (...items: Operand[]): string => `[${items.map(({ code }) => code).join(', ')}]`

function printTemplate(...parts: Operand[]): string {
  const pieces = parts.map(({ code, value }) =>
    isText(value) ? escapeTemplate(value).replaceAll('\n', '\\n') : `\${${code}}`,
  )
  return `\`${pieces.join('')}\``
}

const MONTHS =
  'January February March April May June July August September October November December'

export const OPERATORS = {
  // Parts of the data.
  field: operator(0, isPresent, fieldOf, printField, { part: true }),
  index: operator(0, isList, (list, index) => list[index], '$0[$1]', { part: true }),
  last: operator(0, isList, (list) => list.at(-1), '$0.at(-1)', { part: 'last' }),

  // The engine's conversions, which a generator can also name in `as`.
  joinLines: withSeparator(conversion('joinLines', 1, isList)),
  endLines: conversion('endLines', 1, isList),
  concat: withSeparator(conversion('concat', 1, isList)),
  joinWords: withSeparator(conversion('joinWords', 1, isList)),
  tuple: conversion('tuple', 1, isList, 'tuples', 'values'),
  tuples: conversion('tuples', 1, (value) => isList(value) && value.some(isList)),
  set: conversion('set', 1, isList, 'tuples', 'symbol'),
  symbol: conversion('symbol', 1, containsText, 'lower', 'upper', 'snake'),
  lower: conversion('lower', 2, containsText),
  upper: conversion('upper', 2, containsText),
  capitalize: conversion('capitalize', 2, containsText),
  constant: conversion('constant', 2, containsText),
  number: conversion('number', 1, containsDigits),
  splitLines: withSeparator(conversion('splitLines', 1, isText)),
  string: conversion('string', 1, containsNumber),
  bigint: conversion('bigint', 1, containsNumber, 'number'),
  float: conversion('float', 1, containsNumber, 'fromCents'),
  optional: conversion('optional', 1, containsNull),
  chars: conversion('chars', 1, containsText),
  digits: conversion('digits', 1, containsDigits, 'string'),
  symbolKeys: conversion('symbolKeys', 1, containsObject, 'snakeKeys', 'symbol'),
  snakeKeys: conversion('snakeKeys', 1, containsObject),
  camelKeys: conversion('camelKeys', 1, containsObject),
  numberKeys: conversion('numberKeys', 1, containsObject),
  values: conversion('values', 1, isObject),
  json: conversion('json', 1, isObject),

  // Numbers and booleans. Some tracks count from 0 where the data counts from 1, or the reverse.
  minusOne: transform(3, isNumber, (number) => number - 1, '$0 - 1', 'month'),
  plusOne: transform(3, isNumber, (number) => number + 1, '$0 + 1'),
  negate: transform(3, isNumber, (number) => 0 - number, '-$0'),
  fromCents: transform(3, isNumber, (cents) => cents / 100, '$0 / 100'),
  not: transform(3, isFlag, (flag) => !flag, '!$0'),

  // Text.
  snake: { ...helper('snake', 2, isText, snake), triedAfter: [] },
  splitWords: withSeparator(transform(1, isText, (text) => text.split(' '), "$0.split(' ')")),
  addLineBreak: transform(1, isText, (text) => `${text}\n`, "$0 + '\\n'"),
  addFullStop: transform(1, isText, (text) => `${text}.`, "$0 + '.'"),
  template: operator(1, always, (...parts) => parts.map(String).join(''), printTemplate),

  // Lists and objects.
  joinWithCommas: join(', '),
  joinWithBareCommas: join(','),
  joinParagraphs: join('\n\n'),
  sortNumbers: transform(2, areNumbers, ascending, '$0.toSorted((a: number, b: number) => a - b)'),
  sortTexts: transform(2, areTexts, (list) => list.toSorted(), '$0.toSorted()'),
  length: transform(3, isList, (list) => list.length, '$0.length'),
  size: transform(3, isObject, (object) => Object.keys(object).length, 'Object.keys($0).length'),
  withoutLast: transform(1, areSteps, (list) => list.slice(0, -1), '$0.slice(0, -1)'),
  entries: transform(1, isObject, entriesOf, 'Object.entries($0)'),
  sortedEntries: transform(
    2,
    isObject,
    byKey,
    'Object.entries($0).toSorted(([a], [b]) => (a < b ? -1 : 1))',
  ),

  // Dates.
  dateParts: transform(1, isDate, numbersIn, '$0.split(/\\D/).map(Number)'),
  year: datePart('year', 0),
  month: datePart('month', 1),
  day: datePart('day', 2),
  hour: datePart('hour', 3),
  minute: datePart('minute', 4),
  second: datePart('second', 5),
  monthName: operator(
    1,
    (month) => MONTHS.split(' ')[month - 1] !== undefined && isNumber(month),
    (month) => MONTHS.split(' ')[month - 1],
    `'${MONTHS}'.split(' ')[$0 - 1]`,
  ),
  inUtc: transform(1, isDate, (date) => `${date}Z`, "$0 + 'Z'"),

  // Names and code. A naming style returns only a name's characters, so data cannot inject code.
  camel: helper('camel', 2, isText, camel),
  kebab: helper('kebab', 2, isText, kebab),
  pascal: helper('pascal', 2, isText, pascal),
  abbreviate: operator(1, isText, (text) => text.slice(0, 3), '$0.slice(0, 3)'),
  upperCase: operator(2, isText, (text) => text.toUpperCase(), '$0.toUpperCase()'),
  raw: helper('raw', 0, isText, (text) => new Code(text)),
  word: checkedHelper('word'),
  unescaped: checkedHelper('unescaped'),
  bare: helper('bare', 0, always, identity),
  unlessEmpty: operator(1, always, unlessEmpty, "$0.length > 0 ? $0 : raw('')", { helper: 'raw' }),

  // Lookup tables.
  choose: operator(2, isFlag, (flag, yes, no) => (flag ? yes : no), '$0 ? $1 : $2'),
  lookUp: operator(3, Object.hasOwn, getOwn, 'pick($0, $1)', { helper: 'pick' }),
  reword: operator(3, always, (table, word) => getOwn(table, word) ?? word, '$0[$1] ?? $1'),

  // Layouts, which do not change the data.
  flat: helper('flat', 0, always, identity),
  grid: helper('grid', 0, always, identity),
  pinned: helper('pinned', 0, always, identity),
  verbatim: helper('verbatim', 0, always, identity),
  hex: { ...conversion('hex', 0, always), triedAfter: undefined },

  // Conditions. `is` compares with a special value or a step's kind, `equals` with ordinary data.
  isError: asExact(helper('isError', 0, always, isError)),
  isProperty: comparison(0, isText, (property, name) => property === name, '$0 === $1'),
  isOneOf: operator(0, isText, (property, names) => names.includes(property), '$1.includes($0)'),
  is: asExact(comparison(2, always, (a, b) => a === b, '$0 === $1')),
  equals: asExact(comparison(3, always, (a, b) => a === b, '$0 === $1')),
  isEmpty: asExact(comparison(2, isPresent, (list) => list.length === 0, '$0.length === 0')),
  isEmptyIfAny: asExact(comparison(2, always, (list) => list?.length === 0, '$0?.length === 0')),
  hasOneItem: comparison(3, isPresent, (list) => list.length === 1, '$0.length === 1'),
  hasOneItemIfAny: comparison(3, always, (list) => list?.length === 1, '$0?.length === 1'),
  hasNoKeys: asExact(comparison(2, isObject, isEmptyObject, 'Object.keys($0).length === 0')),
  isList: operator(2, always, Array.isArray, 'Array.isArray($0)'),
  hasType: comparison(2, always, (value, type) => typeof value === type, 'typeof $0 === $1'),
  hasTime: operator(2, isDate, (date) => date.includes('T'), "$0.includes('T')"),
  isLastOf: comparison(
    2,
    (_, list) => isList(list),
    (item, list) => item === list.at(-1),
    '$0 === $1.at(-1)',
  ),

  // Titles and groups.
  lowerCase: operator(2, isText, (text) => text.toLowerCase(), '$0.toLowerCase()'),
  lowerInitial: operator(3, isText, lowerInitial, '$0[0].toLowerCase() + $0.slice(1)'),
  upperInitial: operator(3, isText, capitalize, '$0[0].toUpperCase() + $0.slice(1)'),
  innerGroups: operator(1, isList, (groups) => groups.slice(1), '$0.slice(1)'),
  outerGroup: operator(1, isList, (groups) => groups.slice(0, 1), '$0.slice(0, 1)'),
  innermostGroup: operator(1, isList, (groups) => groups.at(-1) ?? '', "$0.at(-1) ?? ''"),
  spread: operator(0, isList, identity, '...$0'),
  list: operator(0, always, (...items) => items.flat(), printList),
} satisfies Record<string, Operator>

export type OperatorName = keyof typeof OPERATORS
