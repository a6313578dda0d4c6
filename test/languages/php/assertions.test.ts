import { describe, expect, test } from 'vitest'
import { Float } from '../../../src/support/values.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { makeCase } from '../../helpers/track.ts'
import { lacksPhp, outcomes } from './support.ts'

const error = (message) => ({ error: message })
const throwing = (message, type = 'InvalidArgumentException') => `throw new ${type}(${message})`

/** The options, the expected value, what a right solution gives, and what wrong ones give. */
const ROWS: [string, unknown, string, ...string[]][] = [
  ['', 1, '1', "'1'", 'true', '1.5'],
  ['', 0, '0', 'false', 'null', "''"],
  ['', '10', "'10'", '10', "'1e1'"],
  ['', false, 'false', '0', 'null'],
  ['', null, 'null', 'false', '[]'],
  ['', new Float(2), '2', "'2'", 'true', '2.000000000001'],
  ['', [1, 2], '[1, 2]', '[2, 1]', "['1', 2]", '[1 => 1, 2]'],
  [
    '',
    { a: 1, b: '' },
    "['b' => '', 'a' => 1]",
    "['a' => '1', 'b' => '']",
    "['a' => 1, 'b' => null]",
  ],
  ['', { a: [], b: 0 }, "['a' => [], 'b' => 0]", "['a' => [], 'b' => 0, 'c' => 0]", "['b' => 0]"],
  ['tolerance: 0.1', 1.5, '1.55', '1.7', "'1.5'", 'true', 'NAN', 'INF'],
  ['tolerance: 0.1', [0, 'a'], "[0.05, 'a']", "[null, 'a']", '[0, true]', '[0]'],
  ['unordered: true', [1, '1', 2], "[2, '1', 1]", '[1, 1, 2]', "[1, '1', 2, 2]", 'null'],
  [
    'unordered: true',
    [2, 4],
    'array_filter([1, 4, 3, 2], fn ($n) => $n % 2 === 0)',
    "['a' => 2, 'b' => 4]",
  ],
  ['unordered: true', [2], 'array_filter([0, 2])', '[1 => 3]', '[]'],
  ["unordered: 'deep'", [[1], [2, 3]], '[5 => [1 => 3, 4 => 2], 2 => [7 => 1]]', '[[1, 2], [3]]'],
  [
    "unordered: 'deep'",
    [{ 1: ['a', 'b'], 2: ['c'] }],
    "[3 => [2 => [9 => 'c'], 1 => ['b', 'a']]]",
    "[[1 => ['c'], 2 => ['a', 'b']]]",
    "[[['a', 'b'], ['c']]]",
  ],
  ['unordered: true', [[1, 2], [3]], '[[3], [1, 2]]', '[[2, 1], [3]]'],
  [
    'unordered: true',
    [{ a: 1, b: 2 }, { a: 2 }],
    "[['a' => 2], ['b' => 2, 'a' => 1]]",
    '[[1, 2], [2]]',
  ],
  [
    "unordered: 'deep'",
    { a: [1, 2], b: [3] },
    "['b' => [3], 'a' => [2, 1]]",
    "['a' => [3], 'b' => [1, 2]]",
  ],
  ["as: { expected: 'set' }", [1, 2], '[2, 1]', '[1, 2, 2]'],
  [
    "as: { expected: 'date' }",
    '2011-04-25T22:00:00',
    "new DateTime('2011-04-25T23:00:00+01:00')",
    "new DateTime('2011-04-25T22:00:01Z')",
    "'2011-04-25T22:00:00'",
  ],
  [
    '',
    error('a.b (c)/$'),
    throwing("'a.b (c)/$'"),
    throwing("'no a.b (c)/$'"),
    throwing("'axb (c)/$'"),
    throwing('"a.b (c)/$\\n"'),
    throwing("'a.b (c)/$'", 'Exception'),
    'null',
  ],
  ['', error("it's\n\\d"), throwing('"it\'s\\n\\\\d"'), throwing('"it\'s\\n1"')],
  ["error: { type: 'Error', message: false }", error('x'), throwing('', 'Exception'), 'missing()'],
]

describe.skipIf(lacksPhp())('under PHPUnit', () => {
  test('an assertion accepts the right result, and none that is only like it', async () => {
    const trials = ROWS.flatMap(([, expected, ...results], row) =>
      results.map((result, index) => ({ row, expected, result, isRight: index === 0 })),
    )
    const cases = trials.map(({ row, expected }, n) =>
      makeCase(n, { property: `row${row}`, input: { n }, expected }),
    )
    const shapes = ROWS.map(([options], row) => `row${row}: { ${options} }`)
    const { tests } = await outcomes(
      {
        cases: jsonText({ exercise: 'sample', cases }),
        generator: `{ call: 'give(n)', properties: { ${shapes.join(', ')} } }`,
      },
      `function give($n) { return match ($n) { ${trials.map(({ result }, n) => `${n} => ${result}`).join(', ')} }; }`,
    )
    expect(tests.map(({ status }, n) => [trials[n].result, status])).toEqual(
      trials.map(({ result, isRight }) => [result, isRight ? 'passed' : 'failed']),
    )
  })

  test('a test goes on after an expected error, and one in its setup fails it', async () => {
    const pop = (expected) => ({ operation: 'pop', expected })
    const rows = [
      [[pop(error('empty')), { operation: 'push', value: 1 }, pop(1)], 'passed'],
      [[pop(error('empty')), { operation: 'push', value: 1 }, pop(2)], 'failed'],
      [[pop(error('empt')), pop(error('empty'))], 'failed'],
      [[{ operation: 'push', value: 1 }, pop(error('empty')), pop(error('empty'))], 'failed'],
      [[{ operation: 'pop' }, pop(error('empty'))], 'failed'],
    ] as const
    const { tests } = await outcomes(
      {
        cases: rows.map(([operations], n) => makeCase(n, { input: { operations }, expected: {} })),
        generator: `{ steps: { list: 'operations', kind: 'operation', start: 'stack = new Stack()',
          calls: { push: 'stack.push(value)', pop: 'stack.pop()' } } }`,
      },
      `class Stack {
        private array $items = [];
        function push($item) { $this->items[] = $item; }
        function pop() { return array_pop($this->items) ?? ${throwing("'empty'")}; }
      }`,
    )
    expect(tests.map(({ status }) => status)).toEqual(rows.map(([, status]) => status))
  })
})
