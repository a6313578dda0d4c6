import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase } from '../../helpers/track.ts'

const input = { n: 64, big: 'BIG', rule: '(x) -> x + 9007199254740993', long: '9'.repeat(5000) }
const data = JSON.stringify({ exercise: 'a', cases: [makeCase(1, { property: 'f', input })] })
const cases = data.replace('"BIG"', '18446744073709551615')

const rowsOf = (table: string[][]) =>
  table.map(([argument, result]) => {
    const generator = JSON.stringify({ call: `$(${argument})`, ignore: Object.keys(input) })
    return { argument, result, cases, generator }
  })

const EXACT = rowsOf([
  ['2 ** n - 1', '18446744073709551615n'],
  ['9007199254740993, -9007199254740993', '9007199254740993n, -9007199254740993n'],
  ['9007199254740991 + 2', '9007199254740993n'],
  ['94906267 * 94906267', '9007199515875289n'],
  ['(2 ** n + 1) % 10', '7'],
  ['(2 ** n + 2) / 2', '9223372036854775809n'],
  ['2 ** n / 2 ** 60', '16'],
  ['big % 10, big / 5', '5n, 3689348814741910323n'],
  ['g() + 2 ** n', 'g() + 18446744073709551616n'],
  ['@code(rule)', '(x) => x + 9007199254740993n'],
  ['10 ** 18', '1000000000000000000'],
  ['7 / 2, 2 ** -1, 1 / 10 ** 20, 1.5 * 10 ** 22', '3.5, 0.5, 1e-20, 1.5e22'],
  ['1 ** big, 0 ** 0', '1n, 1'],
])
const REFUSED = rowsOf([
  ['2 ** n / 3', 'a float would lose its fraction'],
  ['big * 0.5', 'a float would round the big integer'],
  ['n % 0', 'it divides by zero'],
  ['2 ** big', 'more than 4000 digits'],
  ['9 ** 9 ** 9', 'more than 4000 digits'],
  ['10 ** 2200 * 10 ** 2200', 'more than 4000 digits'],
  ['@code(long)', 'more than 4000 digits'],
])
const outcomeOf = generateRows([...EXACT, ...REFUSED])

test.for(EXACT)('$argument is $result', async (row) => {
  expect(flat((await outcomeOf(row)).suite)).toContain(`f(${row.result})`)
})

test.for(REFUSED)('$argument is refused', async (row) => {
  expect((await outcomeOf(row)).problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining(row.result) },
  ])
})
