import { expect, it } from 'vitest'
import { changesTo } from '../../src/checks/mutants.ts'

const caseOf = (expected, input = {}) => ({ property: 'f', input, expected })
const firstChanges = (item, shape = {}) =>
  changesTo(item, [caseOf(null), caseOf([7])], shape).map(({ at, options }) => [at, options[0]])

it.each([
  [true, {}, false],
  [2n ** 64n, {}, 2n ** 64n + 1n],
  [50, { tolerance: 2 }, 56],
  ['2013-09-16', {}, '2013-09-17'],
  ['n >= 3 && n <= 18', {}, 'n >= 3 && n <= 0'],
  [[['a'], ['b']], {}, [['a'], ['bx']]],
  [null, {}, [7]],
  [[], {}, [7]],
  [{ error: 'no' }, {}, { error: 'nox' }],
  [{ error: 'no' }, { error: { message: false } }, [7]],
  [{ error: 'no' }, { ignore: ['expected.error'] }, [7]],
  [0, { ignore: ['expected'] }, { error: 'changed' }],
])('changes the expectation %o under %o', (expected, shape, changed) => {
  expect(firstChanges(caseOf(expected), shape)).toEqual([['expected', caseOf(changed)]])
})

it('leaves a field alone that is declared as ignored', () => {
  expect(firstChanges(caseOf({ a: 1, b: 2 }), { ignore: ['expected.a'] })).toEqual([
    ['expected.b', caseOf({ a: 1, b: 3 })],
  ])
})

it('changes each expectation inside steps on its own, and no argument', () => {
  const steps = [
    { operation: 'write', value: 1, should_succeed: true },
    { type: 'expect_cell_value', value: 2 },
    {
      type: 'set_value',
      value: 3,
      expect_callbacks: { a: 4 },
      expect_callbacks_not_to_be_called: ['b'],
    },
  ]
  const changed = (index, fields) =>
    caseOf({}, { steps: steps.with(index, { ...steps[index], ...fields }) })

  expect(firstChanges(caseOf({}, { steps }))).toEqual([
    ['steps[0].should_succeed', changed(0, { should_succeed: false })],
    ['steps[1].value', changed(1, { value: 3 })],
    ['steps[2].expect_callbacks.a', changed(2, { expect_callbacks: { a: 5 } })],
    [
      'steps[2].expect_callbacks_not_to_be_called.b',
      changed(2, { expect_callbacks: { a: 4, b: 0 }, expect_callbacks_not_to_be_called: [] }),
    ],
  ])
})
