import fc from 'fast-check'
import { expect, it } from 'vitest'
import { TrackgenError } from '../../../src/support/problem.ts'
import { Code } from '../../../src/engine/code/code.ts'
import { SuiteScope } from '../../../src/engine/map/scope.ts'
import { translate } from '../../../src/engine/map/translate.ts'
import { syntax } from '../../../src/languages/javascript/syntax.ts'

const vocabulary = {
  pi: new Code('Math.PI'),
  'inputs[0]': 5,
  twice: (value) => new Code(`2 * ${value}`),
  apply: (change, value) => new Code(`${change}(${value})`),
}
const scope = new SuiteScope({ slug: 'a', generator: {}, syntax, included: [], known: [] })
const write = (text) => translate(scope, text, vocabulary).text
const evaluate = (text) => new Function(`return ${write(text)}`)()

it.each([
  ['pi/4', Math.PI / 4],
  ['inputs[0] + 2 * 3', 11],
  ['(inputs[0] + 2) * 3', 21],
  ['twice(1 + 2)', 6],
  ['1 - - 1', 2],
  ['7 modulo 2 == 1 && 1 != 2', true],
  ["1 == '1'", false],
  ['if inputs[0] < 3 then 111 else 222', 222],
  ["[\"it's\", '${x}']", ["it's", '${x}']],
  ['apply((x) -> x * x, 3)', 9],
  ['apply(fn(x) -> apply((y) => x + y, 1), 3)', 4],
])('%s means %j', (text, value) => {
  expect(evaluate(text)).toEqual(value)
})

it.each([
  'process.exit(1)',
  'constructor',
  'pi.constructor',
  'inputs[1]',
  '(x) -> x.constructor',
  '(x) -> x(1)',
  '(x) -> y',
  '(x = 1) -> x',
  '1; 2',
  '1 /* c */',
  '`${1}`',
  "'a\\'",
  'twice',
  'twice(1, 2)',
  'twice()',
  '(1',
  '1 +',
  '',
  `${'('.repeat(9000)}1`,
  7,
])('refuses %#', (text) => {
  expect(() => write(text)).toThrow(TrackgenError)
})

it('lets no unknown name through, wherever it stands', () => {
  const token = fc.constantFrom(
    ...'( ) [ ] , . + - / * -> fn if then else 1 pi twice \' " ` evil'.split(' '),
  )
  let accepted = 0
  fc.assert(
    fc.property(fc.array(token, { maxLength: 6 }), (tokens) => {
      let code
      try {
        code = write(tokens.join(' '))
      } catch (error) {
        return error instanceof TrackgenError
      }
      accepted++
      return code.includes('=>') || !code.replace(/'(?:\\.|[^'])*'/g, '').includes('evil')
    }),
    { seed: 1, numRuns: 3000 },
  )
  expect(accepted).toBeGreaterThan(20)
})
