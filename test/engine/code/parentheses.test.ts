import { expect, test } from 'vitest'
import { Code } from '../../../src/engine/code/code.ts'
import type { Syntax } from '../../../src/engine/code/syntax.ts'
import { caseHelpers, codeHelpers } from '../../../src/engine/map/helpers.ts'
import { SuiteScope } from '../../../src/engine/map/scope.ts'
import { syntax as java } from '../../../src/languages/java/syntax.ts'
import { syntax as javascript } from '../../../src/languages/javascript/syntax.ts'
import { syntax as lua } from '../../../src/languages/lua/syntax.ts'
import { syntax as php } from '../../../src/languages/php/syntax.ts'
import { syntax as python } from '../../../src/languages/python/syntax.ts'
import { syntax as ruby } from '../../../src/languages/ruby/syntax.ts'
import { syntax as rust } from '../../../src/languages/rust/syntax.ts'

/** A target that knows nothing of precedence: its forms return plain strings. */
const plain: Syntax = {
  ...javascript,
  loosestReceiver: undefined,
  operator: (left, sign, right) => `${left} ${sign} ${right}`,
  builtins: { length: (list) => `#${list}` },
}
const SYNTAXES = { java, javascript, lua, php, python, ruby, rust, plain }

function helpersFor(language: string) {
  const syntax = SYNTAXES[language]
  const scope = new SuiteScope({ slug: 'm', generator: {}, syntax, included: [], known: [] })
  const item = { description: '', groups: [], scenarios: [], comments: [], property: 'f' }
  const testCase = { ...item, input: {}, expected: 1 }
  return { ...codeHelpers(scope, '//'), ...caseHelpers(scope, testCase, {}) }
}

// A language, a pattern, the generator's own code for `a`, and what is written.
test.for([
  ['javascript', 'a * 2', 'x + y', '(x + y) * 2'],
  ['javascript', 'a + 2', 'x * y', 'x * y + 2'],
  ['javascript', '2 - a', 'x-y', '2 - (x-y)'],
  ['javascript', 'a.size', 'await f()', '(await f()).size'],
  ['javascript', 'a.size', "new Set(['a + b'])", "new Set(['a + b']).size"],
  ['javascript', "a.test('b')", '/b+/u', "/b+/u.test('b')"],
  ['javascript', 'a[0]', 'x ? y : z', '(x ? y : z)[0]'],
  ['javascript', '@length(a)', 'x ?? y', '(x ?? y).length'],
  ['javascript', 'a * 2', '1e-7', '1e-7 * 2'],
  ['javascript', 'a ** 2', '-x', '(-x) ** 2'],
  ['javascript', '2 ** a', '-x', '2 ** -x'],
  ['javascript', 'a == true', 'x < y', '(x < y) === true'],
  ['javascript', '((x) => x + a)(1)', 'y', '((x) => x + y)(1)'],
  ['javascript', '(x) => { x, b: a }', 'y', '(x) => ({ x, b: y })'],
  ['javascript', '(2).toFixed(a)', 'y', '(2).toFixed(y)'],
  ['python', 'a == 1', 'not x', '(not x) == 1'],
  ['python', 'a && true', 'not x', 'not x and True'],
  ['python', '@contains([1], a)', 'x or y', '((x or y) in [1])'],
  ['python', '@length(a)', 'x + y', 'len(x + y)'],
  ['python', '@upper(a)', 'x if c else y', '(x if c else y).upper()'],
  ['ruby', '(-2).abs() ** a', 'x', '-2.abs ** x'],
  ['ruby', 'a.toString()', 'x..y', '(x..y).to_s'],
  ['ruby', 'a.first', 'x.map { |y| y + 1 }', 'x.map { |y| y + 1 }.first'],
  ['lua', '@length(a)', 'x .. y', '#(x .. y)'],
  ['lua', '@length(a):abs()', 'x', '(#x):abs()'],
  ['lua', "'b':rep(a)", 'x', "('b'):rep(x)"],
  ['lua', '[1, 2][a]', 'x', '({ 1, 2 })[x]'],
  ['lua', "a + 'b'", 'x or y', "(x or y) .. 'b'"],
  ['php', '@year(a) ** 2', '$x', "((int) $x->format('Y')) ** 2"],
  ['php', 'a.toString()', '$x + 1', '(string) ($x + 1)'],
  ['php', 'a.size', 'new Box()', '(new Box())->size'],
  ['php', 'a.size', '$x->box', '$x->box->size'],
  ['rust', '@length(a)', '&x', '(&x).len()'],
  ['rust', '@length(a)', 'x.collect::<Vec<_>>()', 'x.collect::<Vec<_>>().len()'],
  ['rust', 'a < 3', 'x as u8', '(x as u8) < 3'],
  ['java', '@length(a)', '(List<T>) x', '((List<T>) x).size()'],
  ['java', '@upper(a)', '"x" + y', '("x" + y).toUpperCase()'],
  ['plain', '-2 ** @length(a) * a', 'x + y', '-2 ** #x + y * x + y'],
  ['plain', '(a + 1) * 2', 'x', '(x + 1) * 2'],
])('in %s, %s with %s is %s', ([language, pattern, a, text]) => {
  expect(helpersFor(language).call(pattern, { a: new Code(a) }).text).toBe(text)
})

test("an expression or a negative number stays whole inside a generator's own code", () => {
  const { code, call } = helpersFor('javascript')
  const sum = call('f() + 1')
  expect(code`${sum} * 2, 2 - ${sum}, ${sum}.x, -${sum}, ${-2} ** 2, ${-2}.x`.text).toBe(
    '(f() + 1) * 2, 2 - (f() + 1), (f() + 1).x, -(f() + 1), (-2) ** 2, (-2).x',
  )
  expect(code`g(${sum}), ${sum} > 2, () => ${sum}, ${-2} * ${-2}, '${-2}.x'`.text).toBe(
    "g(f() + 1), f() + 1 > 2, () => f() + 1, -2 * -2, '-2.x'",
  )
  expect(helpersFor('plain').code`${-2} ** 2`.text).toBe('-2 ** 2')
})
