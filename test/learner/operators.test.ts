import { transform } from 'sucrase'
import { expect, test } from 'vitest'
import { Code, SpelledInteger } from '../../src/engine/code/code.ts'
import { MarkedValue, withoutLayout } from '../../src/engine/code/marked-value.ts'
import { convert } from '../../src/engine/map/conversions.ts'
import { pick } from '../../src/engine/map/pick.ts'
import {
  apply,
  constant,
  evaluate,
  DataExpressionPrinter,
  NOTHING,
  variable,
} from '../../src/learner/expression.ts'
import { OPERATORS, type OperatorName } from '../../src/learner/operators.ts'
import { Float, isError } from '../../src/support/values.ts'
import { camel, kebab, pascal, snake } from '../../src/support/words.ts'

const DATE = '2031-04-25T22:05:09'
const symbol = (text: string) => new MarkedValue('symbol', text)
const tuple = (...items: unknown[]) => new MarkedValue('tuple', items)

/** An example for each operator, as `[data, result, ...further operands]`. */
const EXAMPLES: Record<OperatorName, unknown[]> = {
  field: [{ 'a b': 1 }, 1, 'a b'],
  index: [[7, 8], 8, 1],
  last: [[7, 8], 8],
  joinLines: [['a', 'b'], 'a\nb'],
  endLines: [['a', 'b'], 'a\nb\n'],
  concat: [['a', 'b'], 'ab'],
  joinWords: [['a', 'b'], 'a b'],
  tuple: [[1, 2], tuple(1, 2)],
  tuples: [[[1, 2]], [tuple(1, 2)]],
  set: [[1, 2], new Set([1, 2])],
  symbol: ['on', symbol('on')],
  lower: [['Ab'], ['ab']],
  upper: ['Ab', 'AB'],
  capitalize: ['ab c', 'Ab c'],
  constant: ['ab c', 'AB_C'],
  number: ['12', 12],
  splitLines: ['a\nb', ['a', 'b']],
  string: [12, '12'],
  bigint: [12, 12n],
  float: [12, new Float(12)],
  optional: [
    [1, null],
    [1, undefined],
  ],
  chars: ['ab', ['a', 'b']],
  digits: ['12', [1, 2]],
  symbolKeys: [{ a: 1 }, new Map([[symbol('a'), 1]])],
  snakeKeys: [{ aB: 1 }, { a_b: 1 }],
  camelKeys: [{ a_b: 1 }, { aB: 1 }],
  numberKeys: [{ 1: 'a' }, new Map([[1, 'a']])],
  values: [{ x: 1, y: 2 }, [1, 2]],
  json: [{ x: 1 }, '{"x": 1}'],
  minusOne: [5, 4],
  plusOne: [5, 6],
  negate: [5, -5],
  fromCents: [1250, 12.5],
  not: [true, false],
  snake: ['full house', 'full_house'],
  splitWords: ['a b', ['a', 'b']],
  addLineBreak: ['a', 'a\n'],
  addFullStop: ['a', 'a.'],
  template: [3, '3 `${x}` \\\n', ' `${x}` \\\n'],
  joinWithCommas: [['a', 'b'], 'a, b'],
  joinWithBareCommas: [['a', 'b'], 'a,b'],
  joinParagraphs: [['a', 'b'], 'a\n\nb'],
  sortNumbers: [
    [30, 9, 100],
    [9, 30, 100],
  ],
  sortTexts: [
    ['b', 'a'],
    ['a', 'b'],
  ],
  length: [[7, 8], 2],
  size: [{ a: 7, b: 8 }, 2],
  withoutLast: [[{ a: 1 }, { a: 2 }], [{ a: 1 }]],
  entries: [{ a: 1 }, [['a', 1]]],
  sortedEntries: [
    { b: 1, a: 2 },
    [
      ['a', 2],
      ['b', 1],
    ],
  ],
  dateParts: [DATE, [2031, 4, 25, 22, 5, 9]],
  year: [DATE, 2031],
  month: [DATE, 4],
  day: [DATE, 25],
  hour: [DATE, 22],
  minute: [DATE, 5],
  second: [DATE, 9],
  monthName: [4, 'April'],
  inUtc: [DATE, `${DATE}Z`],
  camel: ['full house', 'fullHouse'],
  pascal: ['full house', 'FullHouse'],
  kebab: ['full house', 'full-house'],
  abbreviate: ['Monday', 'Mon'],
  upperCase: ['ab', 'AB'],
  raw: ['ab', new Code('ab')],
  word: ['a-b', 'a-b', '-'],
  unescaped: ['a b', 'a b', ' '],
  bare: ['ab', 'ab'],
  unlessEmpty: [[], new Code('')],
  choose: [false, 'no', 'yes', 'no'],
  lookUp: [{ up: 'rise' }, 'rise', 'up'],
  reword: [{ up: 'rise' }, 'down', 'down'],
  flat: [[1], [1]],
  grid: [[1], [1]],
  pinned: [[1], [1]],
  verbatim: ['a', 'a'],
  hex: [127, new SpelledInteger('0x7f')],
  isError: [{ error: 'no' }, true],
  isProperty: ['add', false, 'sub'],
  isOneOf: ['add', true, ['sub', 'add']],
  is: [null, false, undefined],
  equals: [0, true, 0],
  isEmpty: [[], true],
  isEmptyIfAny: [undefined, false],
  hasOneItem: ['a', true],
  hasOneItemIfAny: [null, false],
  hasNoKeys: [{}, true],
  isList: ['a', false],
  hasType: ['a', true, 'string'],
  hasTime: [DATE, true],
  isLastOf: [8, true, [7, 8]],
  lowerCase: ['A B', 'a b'],
  lowerInitial: ['A B', 'a B'],
  upperInitial: ['a b', 'A b'],
  innerGroups: [['a', 'b'], ['b']],
  outerGroup: [['a', 'b'], ['a']],
  innermostGroup: [[], ''],
  spread: [
    ['a', 'b'],
    ['a', 'b'],
  ],
  list: ['a', ['a', 'b'], 'b'],
}

const same = (value: unknown) => value
const HELPERS = {
  ...{ pick, isError, camel, pascal, snake, flat: same, grid: same, pinned: same, verbatim: same },
  ...{ kebab, word: same, unescaped: same, bare: same },
  convert: (value, ...names) => convert(value, names),
  raw: (text: string) => new Code(text),
}

/** Runs the printed expression, with only the helpers that the printer says it needs. */
function runPrinted(expression, input: unknown) {
  const printer = new DataExpressionPrinter('by')
  const code = printer.print(expression)
  const body = `${printer.tables.join('\n')}\nreturn (${printer.parameter(Object.keys(HELPERS))}) => ${code}`
  const { code: plain } = transform(`function make(input) { ${body} }`, {
    transforms: ['typescript'],
    disableESTransforms: true,
  })
  return withoutLayout(new Function(`return ${plain}`)()(input)(HELPERS))
}

test.for(Object.keys(OPERATORS) as OperatorName[])(
  '%s prints code that does what it evaluates to',
  (name) => {
    expect(EXAMPLES[name], `Add an example of ${name} to EXAMPLES`).toBeDefined()
    const [input, result, ...others] = EXAMPLES[name]
    const operation = apply(name, variable('input'), ...others.map(constant))
    const expression = name === 'spread' ? apply('list', operation) : operation
    expect(OPERATORS[name].accepts(input, ...others)).toBe(true)
    expect(withoutLayout(evaluate(expression, { input }))).toEqual(result)
    expect(runPrinted(expression, input)).toEqual(result)
    if (typeof result === 'boolean')
      expect(runPrinted(apply('not', expression), input)).toBe(!result)
  },
)

test.for([
  [['fromCents', 'plusOne'], 99, 1],
  [['negate', 'negate'], 3, 3],
  [['minusOne', 'month'], DATE, 3],
  [['length', 'splitWords', 'addFullStop'], 'a b', 2],
  [['symbol', 'lower'], 'On', symbol('on')],
])('operators compose: %j', ([names, input, result]) => {
  const expression = names.reduceRight((inner, name) => apply(name, inner), variable('input'))
  expect(evaluate(expression, { input })).toEqual(result)
  expect(runPrinted(expression, input)).toEqual(result)
})

test('an operator gives nothing for a value that it does not accept, but a conversion passes it on', () => {
  const input = variable('input')
  expect(evaluate(apply('plusOne', apply('sortNumbers', input)), { input: ['a'] })).toBe(NOTHING)
  expect(evaluate(apply('joinLines', input), { input: null })).toBe(null)
})
