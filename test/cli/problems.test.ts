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
  hint: 'Fix it.',
})

it('prints a few problems whole, with the errors last', () => {
  expect(problemLines([failure('Bad.', { hint: 'Fix it.' }), weak[1]], false, LOG)).toEqual([
    ...['warning: weak-1: The stub passes 1 tests.', '  | a', '  | b', '  Look.'],
    ...['error: Bad.', '  Fix it.'],
  ])
})

it('groups many problems into a screen that counts them all and ends with the error', () => {
  const lines = problemLines([wrong, ...weak], false, LOG)
  expect(lines.length).toBeLessThanOrEqual(32)
  expect(lines.filter((line) => line.startsWith('warning'))).toHaveLength(1)
  expect(lines.join('\n')).toContain('  99 more like it, in weak-1, ')
  expect(lines.slice(-2)).toEqual([
    '  Fix it.',
    '1 error and 100 warnings. Add --verbose to see everything.',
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
  expect(lines.at(-1)).toBe('15 errors. Add --verbose to see everything.')
})

it('takes problems for one kind whatever their UUIDs and amounts', () => {
  const some = many(40, (n) =>
    warning(`${n === 1 ? '1 case is' : `${n} cases are`} like ${uuid(n)}.`, { hint: 'Look.' }),
  )
  expect(problemLines(some, false, LOG).filter((line) => line === '  Look.')).toHaveLength(1)
})

it('groups a repeated warning even if there is room, and keeps the other problems whole', () => {
  const errors = many(4, (n) => failure(`It fails "${n}".`, { hint: 'Fix it.' }))
  expect(problemLines([...errors, ...weak.slice(0, 4)], false, LOG)).toEqual([
    ...['warning: weak-0: The stub passes 0 tests.', '  | a', '  | b', '  Look.'],
    '  3 more like it, in weak-1, weak-2, weak-3',
    ...errors.flatMap(({ message }) => [`error: ${message}`, '  Fix it.']),
    '4 errors and 4 warnings. Add --verbose to see everything.',
  ])
})

it('lists as many lint findings as fit, since each names a line to edit', () => {
  const findings = many(100, (n) => warning('Odd.', { rule: 'odd', file: `${n}.md` }))
  expect(problemLines(findings.slice(0, 9), false, LOG)).toHaveLength(9)
  expect(problemLines(findings, false, LOG)).toHaveLength(32)
})
