import { expect, it } from 'vitest'
import { problemLines } from '../../src/cli/problems.ts'
import { failure, warning } from '../../src/support/problem.ts'
import { uuid } from '../helpers/track.ts'

const LOG = { rows: 32, columns: Infinity }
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
  expect(problemLines([failure('Bad.', { hint: 'Mend it.' }), weak[1]], false, LOG)).toEqual([
    ...['warning: weak-1: The stub passes 1 tests.', '  | a', '  | b', '  Look.'],
    ...['error: Bad.', '  Mend it.'],
  ])
})

it('folds many into a screen that counts them all and ends with the error', () => {
  const lines = problemLines([wrong, ...weak], false, LOG)
  expect(lines).toHaveLength(32)
  const listed = lines.filter((line) => line.startsWith('warning')).length
  expect(lines.join('\n')).toContain(`  ${100 - listed} more like it, in weak-${listed}, `)
  expect(lines.slice(-2)).toEqual([
    '  Mend it.',
    '1 error and 100 warnings; --verbose shows all in full.',
  ])
  expect(problemLines([wrong, ...weak], true, LOG).length).toBeGreaterThan(450)
})

it('drops warnings before errors when there are too many kinds', () => {
  const kinds = many(60, (n) => warning('Odd.', { rule: `rule-${n}`, hint: 'Look.' }))
  const lines = problemLines([failure('Bad.'), ...kinds, wrong], false, LOG)
  expect(lines.length).toBeLessThanOrEqual(32)
  expect(lines).toContain('error: Bad.')
})

it('counts the rows that long lines take on a terminal', () => {
  const long = many(15, (n) =>
    failure(`It fails "${'x'.repeat(100)}${n}".`, { detail: 'y'.repeat(9000) }),
  )
  const lines = problemLines(long, false, { rows: 23, columns: 80 })
  const rows = lines.reduce((sum, line) => sum + Math.ceil(line.length / 80), 0)
  expect([22, 23]).toContain(rows)
  expect(lines.at(-1)).toBe('15 errors; --verbose shows all in full.')
})

it('takes problems for one kind whatever their UUIDs and amounts', () => {
  const some = many(40, (n) =>
    warning(`${n === 1 ? '1 case is' : `${n} cases are`} like ${uuid(n)}.`, { hint: 'Look.' }),
  )
  expect(problemLines(some, false, LOG).filter((line) => line === '  Look.')).toHaveLength(1)
})
