import { expect, test } from 'vitest'
import { generateRows } from '../../helpers/shared-run.ts'
import { makeCase } from '../../helpers/track.ts'

const cases = [makeCase(1), makeCase(2, { expected: { error: 'no' } })]
const testOf = (body: string) =>
  `ignore: ['number', 'expected'], test: ({ expected }, { code, call, check, fallback, isError }) => ${body}`
const OWN = testOf('code`expect(double(1)).toBe(2)`')
const ALL = `call: '$(number)', names: { double: 'twice' }, as: { number: 'string', expected: 'string' }, error: { message: false }, tolerance: 1`

// The module's fields, and the options that are reported.
const ROWS = [
  [`${ALL}, ${OWN}`, 'call error tolerance as.number as.expected names.double'],
  [`${ALL}, ${testOf('undefined')}`, ''],
  [`${ALL}, ${testOf('fallback()')}`, ''],
  [`${ALL}, ${testOf('check(call())')}`, ''],
  [`${ALL}, ${testOf('check(code`twice(1)`)')}`, 'call as.number'],
  [`${ALL}, ${testOf('code`expect(${call()}).toBe(2)`')}`, 'error tolerance as.expected'],
  [`${ALL}, ${testOf("fallback({ call: '$(number, 1)' })")}`, 'call'],
  [`${ALL}, ${testOf('isError(expected) ? code`fails()` : undefined')}`, 'error'],
  [`repeat: 3, fields: true, ${testOf('check(call())')}`, 'fields repeat'],
  [
    `properties: { double: { unordered: true, ignore: [] } }, ${OWN}`,
    'properties.double.unordered',
  ],
  [`names: { absent: 'x' }, as: { gone: 'set' }, properties: { other: { repeat: 2 } }, ${OWN}`, ''],
  [`${ALL}, languages: { javascript: { ${OWN} } }`, ''],
  [`languages: { javascript: { repeat: 2, ${OWN} } }`, 'repeat'],
].map(([fields, unused]) => ({ cases, generator: `{ ${fields} }`, unused }))
const outcomeOf = generateRows(ROWS)

test.for(ROWS)('row %# reports $unused', async (row) => {
  const { problems } = await outcomeOf(row)
  expect(problems).toMatchObject(
    (row.unused.match(/\S+/g) ?? []).map((name) => ({
      severity: 'warning',
      message: `"${name}" has no effect, because test() never uses it.`,
      line: 1,
      hint: expect.stringContaining('fallback()'),
    })),
  )
})
