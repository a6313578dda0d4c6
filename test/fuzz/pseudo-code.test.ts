import { parseExpression } from '@babel/parser'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TrackgenError } from '../../src/support/problem.ts'
import { Code } from '../../src/engine/code/code.ts'
import { SuiteScope } from '../../src/engine/map/scope.ts'
import { translate } from '../../src/engine/map/translate.ts'
import { syntax } from '../../src/languages/javascript/syntax.ts'
import { HAZARDS } from '../helpers/arbitrary.ts'
import { fuzz, mangled, oneOf } from './fuzz.ts'

const vocabulary = {
  pi: new Code('Math.PI'),
  'inputs[0]': -5,
  abs: (value) => new Code(`Math.abs(${value})`),
  apply: (change, value) => new Code(`${change}(${value})`),
}
const scope = new SuiteScope({ slug: 'a', generator: {}, syntax, included: [], known: [] })
const write = (text: string) => translate(scope, text, vocabulary).text

/** An expression's text, what it is worth for a given `x`, and how tightly it binds. */
interface Term {
  text: string
  value(x: number): number
  rank: number
}

const OPERATORS = [
  ['+', 1, (a, b) => a + b],
  ['-', 1, (a, b) => a - b],
  ['*', 2, (a, b) => a * b],
  ['/', 2, (a, b) => a / b],
  ['modulo', 2, (a, b) => a % b],
] as const
const atom = (text: string, value: Term['value']): Term => ({ text, value, rank: 3 })
const bound = (term: Term, rank: number) => (term.rank < rank ? `(${term.text})` : term.text)

const { term: plainTerms } = fc.letrec<{ term: Term }>((tie) => {
  const term = tie('term')
  return {
    term: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        oneOf(
          atom('x', (x) => x),
          atom('pi', () => Math.PI),
          atom('inputs[0]', () => -5),
        ),
        oneOf('0', '7', '010', '2.50').map((text) => atom(text, () => Number(text))),
      ),
      fc
        .tuple(term, oneOf(...OPERATORS), term, oneOf('', ' '))
        .map(([a, [sign, rank, work], b, gap]) => ({
          text: [bound(a, rank), sign, bound(b, rank + 1)].join(
            sign === 'modulo' || sign === '-' ? ' ' : gap,
          ),
          value: (x) => work(a.value(x), b.value(x)),
          rank,
        })),
      term.map((a) => atom(`- ${bound(a, 3)}`, (x) => -a.value(x))),
      term.map((a) => atom(`abs(${a.text})`, (x) => Math.abs(a.value(x)))),
      fc.tuple(term, term, term, oneOf('< ', ' < ')).map(([a, b, c, sign]) => ({
        text: `if ${bound(a, 1)}${sign}${bound(b, 1)} then ${b.text} else ${c.text}`,
        value: (x) => (a.value(x) < b.value(x) ? b : c).value(x),
        rank: 0,
      })),
    ),
  }
})

const terms = fc.oneof(
  plainTerms,
  fc
    .tuple(plainTerms, plainTerms, oneOf('(x) ->', 'fn(x) ->', '(x)=>'))
    .map(([a, b, head]) => atom(`apply(${head} ${a.text}, ${b.text})`, (x) => a.value(b.value(x)))),
)

test('a translation is worth what its pseudo-code is', () => {
  fuzz(
    terms,
    ({ text, value }) =>
      expect(new Function(`return ${write(`(x) -> ${text}`)}`)()(3)).toBe(value(3)),
    500,
  )
})

/** The names that code uses and does not declare. */
function freeNames(node, declared: string[] = []): string[] {
  if (typeof node !== 'object' || node === null) return []
  if (node.type === 'Identifier') return declared.includes(node.name) ? [] : [node.name]
  if (node.type === 'MemberExpression') return freeNames(node.object, declared)
  const inScope = [...declared, ...(node.params ?? []).map(({ name }) => name)]
  return Object.values(node).flatMap((child) => freeNames(child, inScope))
}

test('mangled pseudo-code is refused, or becomes one expression that reaches nothing else', () => {
  const pieces = [...HAZARDS, ...'()[],.=<>!&|-+*/;', '->', 'process', ', y', '9'.repeat(400)]
  const texts = terms.map(({ text }) => `(x) -> ${text}`)
  const seen = new Set()
  fuzz(
    mangled(texts, pieces),
    (text) => {
      let code
      try {
        code = write(text)
      } catch (error) {
        seen.add('refused')
        return expect(error).toBeInstanceOf(TrackgenError)
      }
      seen.add('translated')
      const tree = parseExpression(code, { sourceType: 'module' })
      expect(freeNames(tree).filter((name) => name !== 'Math')).toEqual([])
      expect(tree.comments).toEqual([])
    },
    1500,
  )
  expect(seen.size).toBe(2)
})
