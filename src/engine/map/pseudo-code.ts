import { TrackgenError } from '../../support/problem.ts'
import { getOwn, stringify } from '../../support/values.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import type { Syntax } from '../code/syntax.ts'
import { node, OPERATOR_RANKS, type Variable } from '../tree/tree.ts'
import { asData, readInteger } from './arithmetic.ts'

// Upstream's data is not trusted, so no token of pseudo-code is copied into a suite. Each token
// must be a number, a string (which is quoted again), a known operator, a parameter, or a name that
// the generator defines.

/** A name includes its path, so that `cipher.key` and `inputs[0]` are each looked up whole. */
const TOKEN =
  /[A-Za-z_]\w*(?:\.\w+|\[\d+\])*|\d+(?:\.\d+)?|'[^'\\]*'|"[^"\\]*"|[-=<>!&|]{2,3}|\*\*|\S/g
const SYNONYMS: Record<string, string> = { '===': '==', modulo: '%' }
const ARROWS = ['->', '=>']
const MAX_TOKENS = 500

export interface Meanings {
  /**
   * What a name means: a value, a tree, or a function of its arguments. Throws if the name is
   * unknown.
   */
  of(name: string): unknown
  /** The variable for a function's parameter. */
  parameter(name: string): Variable
}

type Parameters = ReadonlyMap<string, Variable>

/** Reads an expression or a function, such as `(x) -> x modulo 2 == 1`, as a tree. */
export function readPseudoCode(text: string, meanings: Meanings, syntax: Syntax): unknown {
  if (typeof text !== 'string') throw new TrackgenError(`${stringify(text)} is not pseudo-code.`)
  const tokens: string[] = text.match(TOKEN) ?? []

  const fail = (): never => {
    const found = tokens[0] === undefined ? 'the end' : quote(tokens[0])
    throw new TrackgenError(`Cannot parse the pseudo-code ${quote(text)} at ${found}.`, {
      hint: "Write this case's code in the generator, with pick().",
    })
  }
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined
  const expect = (token: string): boolean => take(token) || fail()

  function sequence<T>(close: string, item: () => T): T[] {
    if (take(close)) return []
    const items = [item()]
    while (take(',')) items.push(item())
    expect(close)
    return items
  }

  function expression(known: Parameters): unknown {
    if (take('if')) {
      const condition = expression(known)
      const then = expect('then') && expression(known)
      const otherwise = expect('else') && expression(known)
      return node('conditional', { condition, then, otherwise })
    }
    const isFunction = ARROWS.includes(tokens[tokens.indexOf(')') + 1] ?? '')
    if (!isFunction || !(take('fn') ? expect('(') : take('('))) return operation(known, 0)
    const names = sequence(')', () => (isIdentifier(tokens[0] ?? '') ? tokens.shift()! : fail()))
    tokens.shift()
    const added = names.map((name) => [name, meanings.parameter(name)] as const)
    const body = expression(new Map([...known, ...added]))
    return node('lambda', { parameters: added.map(([, variable]) => variable), body })
  }

  function operation(known: Parameters, least: number): unknown {
    for (let left = operand(known); ;) {
      const operator = getOwn(SYNONYMS, tokens[0] ?? '') ?? tokens[0] ?? ''
      const rank = getOwn(OPERATOR_RANKS, operator) ?? -1
      if (rank < least) return left
      tokens.shift()
      const right = operation(known, operator === '**' ? rank : rank + 1)
      left = node('operator', { left, operator, right, isExact: operator === '/' })
    }
  }

  function operand(known: Parameters): unknown {
    const inner = (): unknown => expression(known)
    if (take('-')) return node('negate', { of: operation(known, OPERATOR_RANKS['**']!) })
    if (take('[')) return sequence(']', inner)
    if (take('(')) {
      const of = inner()
      return expect(')') && node('group', { of })
    }
    if (!/^(?:\w|['"].)/s.test(tokens[0] ?? '')) fail()
    const token = tokens.shift()!
    if (/^\d+$/.test(token)) return asData(readInteger(token), syntax)
    if (/^\d/.test(token)) return Number(token)
    if (/^['"]/.test(token)) return token.slice(1, -1)
    if (token === 'true' || token === 'false') return token === 'true'
    const meaning = known.get(token) ?? meanings.of(token)
    if (typeof meaning !== 'function') return meaning
    expect('(')
    const args = sequence(')', inner)
    if (args.length < meaning.length || (meaning.length > 0 && args.length > meaning.length)) fail()
    return meaning(...args)
  }

  if (tokens.length > MAX_TOKENS) fail()
  const tree = expression(new Map())
  return tokens.length > 0 ? fail() : tree
}
