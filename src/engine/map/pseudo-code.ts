import { TrackgenError } from '../../support/problem.ts'
import { own, stringify } from '../../support/values.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import { Code } from '../code/code.ts'
import type { Writer } from '../code/writer.ts'
import type { Vocabulary } from '../generator/types.ts'
import { pick } from './pick.ts'

// Upstream's data is not trusted, so no token of it is passed through: each is a number, a string
// that is written anew, an operator from the table, a function's parameter, or in the vocabulary.

/** A name includes its path, so that `cipher.key` and `inputs[0]` are each looked up whole. */
const TOKEN = /[A-Za-z_]\w*(?:\.\w+|\[\d+\])*|\d+(?:\.\d+)?|'[^'\\]*'|"[^"\\]*"|[-=<>!&|]{2,3}|\S/g
const SAME = ['+', '-', '*', '/', '%', '<', '<=', '>', '>=', '===', '&&', '||']
const OPERATORS: Record<string, string> = {
  ...Object.fromEntries(SAME.map((operator) => [operator, operator])),
  '==': '===',
  '!=': '!==',
  modulo: '%',
}
const ARROWS = ['->', '=>']
const MAX_TOKENS = 500

/** Translates an expression or a function, such as `(x) -> x modulo 2 == 1`, to JavaScript. */
export function translate(writer: Writer, text: string, vocabulary: Vocabulary = {}): Code {
  if (typeof text !== 'string') throw new TrackgenError(`${stringify(text)} is not pseudo-code.`)
  const tokens: string[] = text.match(TOKEN) ?? []

  const fail = (): never => {
    const found = tokens[0] === undefined ? 'its end' : quote(tokens[0])
    throw new TrackgenError(`It does not recognise the pseudo-code ${quote(text)}, at ${found}.`, {
      hint: "Write this case's code in the generator, with pick().",
    })
  }
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined
  const expect = (token: string): boolean => take(token) || fail()

  function sequence(close: string, item: () => string): string[] {
    if (take(close)) return []
    const items = [item()]
    while (take(',')) items.push(item())
    expect(close)
    return items
  }

  function expression(parameters: readonly string[]): string {
    if (take('if')) {
      const condition = expression(parameters)
      const whenTrue = expect('then') && expression(parameters)
      const whenFalse = expect('else') && expression(parameters)
      return `(${condition} ? ${whenTrue} : ${whenFalse})`
    }
    const isFunction = ARROWS.includes(tokens[tokens.indexOf(')') + 1] ?? '')
    if (isFunction && (take('fn') ? expect('(') : take('('))) {
      const names = sequence(')', () => (isIdentifier(tokens[0] ?? '') ? tokens.shift()! : fail()))
      tokens.shift()
      return `(${names.join(', ')}) => ${expression([...parameters, ...names])}`
    }
    const parts = [operand(parameters)]
    while (own(OPERATORS, tokens[0] ?? ''))
      parts.push(OPERATORS[tokens.shift()!]!, operand(parameters))
    return parts.join(' ')
  }

  function operand(parameters: readonly string[]): string {
    const inner = (): string => expression(parameters)
    if (take('-')) return `-(${operand(parameters)})`
    if (take('[')) return `[${sequence(']', inner).join(', ')}]`
    if (take('(')) {
      const enclosed = inner()
      expect(')')
      return `(${enclosed})`
    }
    if (!/^(?:\w|['"].)/s.test(tokens[0] ?? '')) fail()
    const token = tokens.shift()!
    if (/^\d/.test(token)) return writer.literal(Number(token))
    if (/^['"]/.test(token)) return writer.literal(token.slice(1, -1))
    if (['true', 'false', ...parameters].includes(token)) return token
    const meaning = pick(vocabulary, token)
    if (typeof meaning !== 'function') return writer.literal(meaning)
    expect('(')
    const args = sequence(')', inner)
    if (args.length < meaning.length || (meaning.length > 0 && args.length > meaning.length)) fail()
    // The brackets keep an argument whole wherever it is put; the formatter drops the idle ones.
    return writer.literal(meaning(...args.map((arg) => new Code(`(${arg})`))))
  }

  if (tokens.length > MAX_TOKENS) fail()
  const code = expression([])
  return tokens.length > 0 ? fail() : new Code(code)
}
