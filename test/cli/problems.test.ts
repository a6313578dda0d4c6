import { expect, it } from 'vitest'
import { problemLines } from '../../src/cli/problems.ts'
import { failure, warning } from '../../src/support/problem.ts'

const many = (amount, make) => Array.from({ length: amount }, (_, index) => make(index))
const weak = many(100, (n) =>
  warning(`The stub passes ${n} tests.`, { exercise: `weak-${n}`, detail: 'a\nb', hint: 'Look.' }),
)
const wrong = failure('It fails "one".', {
  exercise: 'wrong',
  detail: 'x\n'.repeat(50),
  hint: 'Mend it.',
})

it('prints a few problems whole, with the errors last', () => {
  expect(problemLines([failure('Bad.', { hint: 'Mend it.' }), weak[1]], false)).toEqual([
    ...['warning: weak-1: The stub passes 1 tests.', '  | a', '  | b', '  Look.'],
    ...['error: Bad.', '  Mend it.'],
  ])
})

it('folds many into a screen that counts them all and ends with the error', () => {
  const lines = problemLines([wrong, ...weak], false)
  expect(lines).toHaveLength(32)
  const listed = lines.filter((line) => line.startsWith('warning')).length
  expect(lines.join('\n')).toContain(`  ${100 - listed} more like it, in weak-${listed}, `)
  expect(lines.slice(-2)).toEqual([
    '  Mend it.',
    '1 error and 100 warnings; --verbose shows all in full.',
  ])
  expect(problemLines([wrong, ...weak], true).length).toBeGreaterThan(450)
})

it('drops warnings before errors when there are too many kinds', () => {
  const kinds = many(60, (n) => warning('Odd.', { rule: `rule-${n}`, hint: 'Look.' }))
  const lines = problemLines([failure('Bad.'), ...kinds, wrong], false)
  expect(lines.length).toBeLessThanOrEqual(32)
  expect(lines).toContain('error: Bad.')
})
