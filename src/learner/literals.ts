// Compares data with the literals of an old suite.
import { memoize } from '../support/collections.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { createLiteralPredictor } from '../reader/predict.ts'
import { keyOf } from '../reader/values.ts'
import { evaluate, type Expression, type Scope } from './expression.ts'
import type { LiteralMatcher } from './model.ts'

/** The order of keys is left to the gate, which knows where it matters. */
export function createLiteralMatcher(syntax: Syntax): LiteralMatcher {
  const valueOf = createLiteralPredictor(syntax)
  const keysIn = memoize((scope: Scope) =>
    memoize((expression: Expression) => {
      const value = valueOf(evaluate(expression, scope))
      return value && keyOf(value, true)
    }),
  )
  return (samples, expressions) =>
    samples.reduce<Expression[]>((left, { term: { value }, scope }) => {
      if (!value || left.length === 0) return []
      const texts = value.kind === 'lines' ? [value.text, `${value.text}\n`] : undefined
      const keys = texts?.map((text) => keyOf({ kind: 'string', text })) ?? [keyOf(value, true)]
      return left.filter((expression) => keys.includes(keysIn(scope)(expression)!))
    }, expressions as Expression[])
}
